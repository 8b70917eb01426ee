import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
// #region app
import { Module } from '@nestjs/common';
import { Args, Field, ID, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Stitch, StitchingModule } from 'nestjs-stitching';

@ObjectType()
class Product {
  @Field(() => ID) id!: string;
  @Field() name!: string;
}

@Resolver()
class CatalogResolver {
  @Stitch({ key: 'id' })
  @Query(() => Product)
  product(@Args('id', { type: () => ID }) id: string): Product {
    return { id, name: 'Kettle' };
  }
}

@ObjectType('Product')
class StockedProduct {
  @Field(() => ID) id!: string;
  @Field(() => Int) inStock!: number;
}

@Resolver()
class StockResolver {
  @Stitch({ key: 'id' })
  @Query(() => [StockedProduct])
  stocked(@Args('ids', { type: () => [ID] }) ids: string[]): StockedProduct[] {
    return ids.map((id) => ({ id, inStock: 3 }));
  }
}

@Module({ providers: [CatalogResolver] })
class CatalogModule {}

@Module({ providers: [StockResolver] })
class StockModule {}

@Module({
  imports: [
    CatalogModule,
    StockModule,
    StitchingModule.forRoot({
      locations: { catalog: { module: CatalogModule }, stock: { module: StockModule } },
    }),
  ],
})
export class AppModule {}
// #endregion app

let app: INestApplication;
afterAll(() => app.close());

it('serves the smallest app', async () => {
  app = (
    await Test.createTestingModule({ imports: [AppModule] }).compile()
  ).createNestApplication();
  await app.listen(0, '127.0.0.1');
  const response = await fetch(`${await app.getUrl()}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: '{ product(id: 1) { name inStock } }' }),
  });
  expect(await response.json()).toEqual({ data: { product: { name: 'Kettle', inStock: 3 } } });
});
