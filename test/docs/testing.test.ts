import { Module } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { getLocationToken, StitchingModule } from 'nestjs-stitching';
import { createTestClient, mockLocation } from 'nestjs-stitching/testing';
import { CatalogModule } from '../nest/support/shop.js';

@Module({
  imports: [
    CatalogModule,
    StitchingModule.forRoot({
      locations: {
        catalog: { module: CatalogModule },
        reviews: { url: 'http://127.0.0.1:1/graphql' },
      },
    }),
  ],
})
class AppModule {}

// #region test
const reviewsSdl = `
  type Product { id: ID!, stars: Int, summary: String }
  type Query { reviewed(ids: [ID!]!): [Product]! @stitch(key: "id") }
`;

it('asks for all the reviews in one call', async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] })
    .overrideProvider(getLocationToken('reviews'))
    .useValue(mockLocation(reviewsSdl, { mocks: { Product: { stars: 4 } } }))
    .compile();
  const client = await createTestClient(module);

  const { data } = await client.execute('{ products { name stars summary } }');

  expect(data?.products).toEqual([
    { name: 'Kettle', stars: 4, summary: 'Product.summary' },
    { name: 'Teapot', stars: 4, summary: 'Product.summary' },
  ]);
  expect(client.callsTo('reviews')).toHaveLength(1);
  await module.close();
});
// #endregion test
