import { ApolloDriver } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { Args, Field, GraphQLModule, ID, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { ExpressAdapter } from '@nestjs/platform-express';
import { printSchema } from 'graphql';
import { Stitch, Visibility } from 'nestjs-stitching';
import { bootGraph, fieldsOf, listen } from '../nest/support/apps.js';
import { schemaOf } from '../support/stitch.js';

@ObjectType('Product')
class StockedProduct {
  @Field(() => ID) id!: string;
  @Field(() => Int) inStock!: number;
  @Visibility('staff') @Field() bin!: string;
}

@Resolver()
class StockResolver {
  @Stitch({ key: 'id', internal: true })
  @Query(() => [StockedProduct], { nullable: 'items' })
  stockedProducts(@Args('ids', { type: () => [ID] }) ids: string[]) {
    return ids.map((id) => ({ id, inStock: 12, bin: 'A4' }));
  }
}

@Module({ providers: [StockResolver] })
class StockModule {}

// #region service
@Module({
  imports: [StockModule, GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })],
})
class StockServiceModule {}
// #endregion service

const catalog = {
  schema: schemaOf('type Product { id: ID!, name: String! } type Query { featured: Product }', {
    Query: { featured: () => ({ id: '1', name: 'Kettle' }) },
  }),
};
const composition = { visibilityProfiles: ['public', 'staff'] };

async function startGateway(locations, options = {}) {
  const { run, service } = await bootGraph({ catalog, ...locations }, { composition, ...options });
  expect(await run('{ featured { name inStock } }')).toEqual({
    data: { featured: { name: 'Kettle', inStock: 12 } },
  });
  return service.supergraph;
}

const startService = () => listen({ imports: [StockServiceModule] }, new ExpressAdapter());
const publicSchema = (supergraph) => printSchema(supergraph.schemaFor('public'));

let url;
let before;
beforeEach(async () => {
  ({ url } = await startService());
  before = await startGateway({ stock: { module: StockModule } });
});

it('joins by a list of lookups, but no longer hides a field', async () => {
  const after = await startGateway({
    // #region stitch
    stock: {
      url, // was: module: StockModule
      stitch: [{ fieldName: 'stockedProducts', key: 'id', internal: true }],
      forwardHeaders: ['authorization'],
    },
    // #endregion stitch
  });

  expect(printSchema(after.schema)).toBe(printSchema(before.schema));
  expect(fieldsOf(before.schemaFor('public'), 'Product')).not.toContain('bin');
  expect(fieldsOf(after.schemaFor('public'), 'Product')).toContain('bin');
});

it('keeps every directive, given SDL that has them', async () => {
  const after = await startGateway({
    // #region sdl
    stock: {
      url,
      schema: `
        type Product {
          id: ID!
          inStock: Int!
          bin: String! @visibility(profiles: ["staff"])
        }
        type Query {
          stockedProducts(ids: [ID!]!): [Product]! @stitch(key: "id", internal: true)
        }`,
    },
    // #endregion sdl
  });

  expect(after.toSDL()).toBe(before.toSDL());
});

it('keeps every directive, given the supergraph from before the move', async () => {
  const after = await startGateway({ stock: { url } }, { supergraph: before.toSDL() });

  expect(publicSchema(after)).toBe(publicSchema(before));
});

it('does not start on the URL alone, and says what to add', async () => {
  await expect(startGateway({ stock: { url } })).rejects.toThrow(
    'List the lookups of stock beside its url, in stitch: [{ fieldName, key }].',
  );
});
