import { ApolloDriver } from '@nestjs/apollo';
import { Injectable, Module } from '@nestjs/common';
import {
  Args,
  Field,
  GraphQLModule,
  GraphQLSchemaHost,
  ID,
  Int,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { ExpressAdapter } from '@nestjs/platform-express';
import { lexicographicSortSchema, printSchema } from 'graphql';
import { Stitch, StitchingModule, StitchingService } from 'nestjs-stitching';
import { listen } from '../nest/support/apps.js';

@ObjectType()
class Product {
  @Field(() => ID) id!: string;
  @Field() name!: string;
}

@Resolver()
class CatalogResolver {
  @Query(() => [Product])
  products() {
    return [
      { id: '1', name: 'Kettle' },
      { id: '2', name: 'Teapot' },
    ];
  }
}

@Module({ providers: [CatalogResolver] })
class CatalogModule {}

@Injectable()
class Warehouse {
  count(ids: string[]) {
    return ids.map((id) => ({ id, inStock: Number(id) * 10 }));
  }
}

const QUERY = '{ products { name inStock } }';
const ANSWER = {
  data: {
    products: [
      { name: 'Kettle', inStock: 10 },
      { name: 'Teapot', inStock: 20 },
    ],
  },
};

const print = (schema) => printSchema(lexicographicSortSchema(schema));
const start = (...imports) => listen({ imports }, new ExpressAdapter());

function defineUnsplitShop() {
  // #region before
  @Resolver(() => Product)
  class StockResolver {
    constructor(private readonly warehouse: Warehouse) {}

    @ResolveField(() => Int)
    inStock(@Parent() { id }: Product) {
      return this.warehouse.count([id])[0].inStock;
    }
  }
  // #endregion before

  @Module({ providers: [StockResolver, Warehouse] })
  class StockModule {}

  // #region one
  @Module({ imports: [CatalogModule, StockModule] })
  class ShopModule {}

  @Module({
    imports: [ShopModule, StitchingModule.forRoot({ locations: { shop: { module: ShopModule } } })],
  })
  class AppModule {}
  // #endregion one

  return { ShopModule, AppModule };
}

function defineSplitShop() {
  // #region after
  @ObjectType('Product')
  class StockedProduct {
    @Field(() => ID) id!: string;
    @Field(() => Int) inStock!: number;
  }

  @Resolver()
  class StockResolver {
    constructor(private readonly warehouse: Warehouse) {}

    @Stitch({ key: 'id', internal: true })
    @Query(() => [StockedProduct], { nullable: 'items' })
    stockedProducts(@Args('ids', { type: () => [ID] }) ids: string[]) {
      return this.warehouse.count(ids);
    }
  }
  // #endregion after

  @Module({ providers: [StockResolver, Warehouse] })
  class StockModule {}

  @Module({ imports: [CatalogModule, StockModule] })
  class ShopModule {}

  // #region two
  const stitching = StitchingModule.forRoot({
    locations: { shop: { module: ShopModule }, stock: { module: StockModule } },
  });
  // #endregion two

  return [ShopModule, stitching];
}

// One test, since GraphQLModule cannot start once a second class is named Product.
it('keeps the schema and the answers at each step of the split', async () => {
  const { ShopModule, AppModule } = defineUnsplitShop();
  const original = await start(
    ShopModule,
    GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true }),
  );
  const schema = print(original.app.get(GraphQLSchemaHost).schema);
  expect(await original.post(QUERY)).toEqual(ANSWER);

  const whole = await start(AppModule);
  expect(print(whole.app.get(StitchingService).supergraph.schema)).toBe(schema);
  expect(await whole.post(QUERY)).toEqual(ANSWER);

  const split = await start(...defineSplitShop());
  const stitching = split.app.get(StitchingService);
  expect(print(stitching.supergraph.schema)).toBe(schema);
  expect(await split.post(QUERY)).toEqual(ANSWER);
  const { steps } = await stitching.plan({ query: QUERY });
  expect(steps.map(({ location }) => location)).toEqual(['shop', 'stock']);
});
