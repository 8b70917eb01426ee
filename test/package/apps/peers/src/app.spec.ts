import { Test } from '@nestjs/testing';
import { getLocationToken } from 'nestjs-stitching';
import { createTestClient, mockLocation } from 'nestjs-stitching/testing';
import { AppModule } from './app.module.js';
import { ask, QUERY } from './ask.js';

const kettle = { name: 'Kettle', price: '24.50', inStock: 3 };

it('answers over HTTP', async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  expect(JSON.parse(await ask(module.createNestApplication()))).toEqual({
    data: { products: [{ ...kettle, stars: 5 }] },
  });
}, 60_000);

it('answers with its remote location mocked', async () => {
  const reviews = mockLocation(
    `type Product { id: ID!, stars: Int! }
     type Query { reviewed(id: ID!): Product @stitch(key: "id") }`,
    { mocks: { Product: { stars: 2 } } },
  );
  const module = await Test.createTestingModule({ imports: [AppModule] })
    .overrideProvider(getLocationToken('reviews'))
    .useValue(reviews)
    .compile();
  const client = await createTestClient(module);

  expect(await client.execute(QUERY)).toEqual({ data: { products: [{ ...kettle, stars: 2 }] } });
  await module.close();
}, 60_000);
