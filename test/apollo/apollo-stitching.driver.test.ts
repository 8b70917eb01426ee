import { ApolloDriver, Plugin } from '@nestjs/apollo';
import { ForbiddenException } from '@nestjs/common';
import {
  Args,
  Field,
  GraphQLModule,
  GraphQLSchemaHost,
  ID,
  Int,
  ObjectType,
  Query,
  Resolver,
  Subscription,
} from '@nestjs/graphql';
import { GraphQLError } from 'graphql';
import { createClient } from 'graphql-ws';
import { Stitch, StitchingModule, StitchingService, Visibility } from 'nestjs-stitching';
import { ApolloStitchingDriver } from 'nestjs-stitching/apollo';
import WebSocket from 'ws';
import {
  afterTest,
  boot,
  fieldsOf,
  listen,
  moduleOf,
  platforms,
  serveSchema,
} from '../nest/support/apps.js';
import { CatalogModule, reviewsLookups, reviewsSchema } from '../nest/support/shop.js';

const catalog = { module: CatalogModule };

@ObjectType('Product')
class PricedProduct {
  @Field(() => ID) id!: string;
  @Field(() => Int) price!: number;
  @Visibility('staff') @Field(() => Int) margin!: number;
}

@Resolver()
class PricesResolver {
  @Stitch({ key: 'id' })
  @Query(() => PricedProduct)
  priced(@Args('id', { type: () => ID }) id: string) {
    return { id, price: 100, margin: 30 };
  }
  @Query(() => Int, { nullable: true }) takings() {
    throw new ForbiddenException('Not for you.');
  }
  @Subscription(() => PricedProduct) async *repriced() {
    yield { repriced: { id: '2', price: 90, margin: 20 } };
  }
}
const PricesModule = moduleOf([PricesResolver]);

describe.each(platforms)('ApolloStitchingDriver on %s', (_name, adapter) => {
  function start(apollo = {}, stitching = {}, providers: unknown[] = []) {
    const imports = [
      GraphQLModule.forRoot({ driver: ApolloStitchingDriver, ...apollo }),
      CatalogModule,
      PricesModule,
      StitchingModule.forRoot({
        endpoint: false,
        locations: { catalog, prices: { module: PricesModule } },
        composition: { visibilityProfiles: ['public', 'staff'] },
        visibilityProfile: ({ req }) => req.headers?.profile ?? 'public',
        ...stitching,
      }),
    ];
    return listen({ imports, providers }, adapter());
  }

  it('answers through plugins, whether options or providers', async () => {
    const seen: string[] = [];
    const hooks = [
      'parsingDidStart',
      'validationDidStart',
      'didResolveOperation',
      'executionDidStart',
    ];
    const plugin = {
      requestDidStart: async () =>
        Object.fromEntries(hooks.map((hook) => [hook, async () => void seen.push(hook)])),
    };
    @Plugin()
    class Stamp {
      async requestDidStart() {
        return {
          willSendResponse: async ({ response }) =>
            void response.http.headers.set('x-stamp', 'yes'),
        };
      }
    }
    const { send } = await start({ plugins: [plugin] }, {}, [Stamp]);
    const response = await send(
      'query ($id: ID!) { product(id: $id) { name price } }',
      {},
      { variables: { id: 1 } },
    );

    expect(await response.json()).toEqual({ data: { product: { name: 'Kettle', price: 100 } } });
    expect(response.headers.get('x-stamp')).toBe('yes');
    expect(seen).toEqual(hooks);
  });

  it('hides what a profile may not see, also once another has asked for it', async () => {
    const { post, send } = await start();
    const query = '{ product(id: 1) { margin } }';
    expect(await post(query, { profile: 'staff' })).toEqual({ data: { product: { margin: 30 } } });

    const refused = await send(query);
    expect(refused.status).toBe(400);
    expect(await refused.json()).toMatchObject({
      errors: [
        {
          message: 'Cannot query field "margin" on type "Product".',
          extensions: { code: 'GRAPHQL_VALIDATION_FAILED' },
        },
      ],
    });
    for (const probe of [
      '{ product(id: 1) { margi } }',
      '{ __type(name: "Product") { fields { name } } }',
    ]) {
      expect(JSON.stringify(await post(probe))).not.toContain('margin');
    }
  });

  it('holds the limits before Apollo Server parses', async () => {
    const { post } = await start();
    expect(await post(`${'{ a '.repeat(10_000)}${'}'.repeat(10_000)}`)).toMatchObject({
      errors: [{ extensions: { code: 'LIMIT_EXCEEDED' } }],
    });
  });

  it('runs the error hooks, and then formatError', async () => {
    const { post } = await start(
      { formatError: (error) => ({ ...error, message: `${error.message} (formatted)` }) },
      { errorHooks: [{ onError: ({ extensions }) => new GraphQLError('Hooked', { extensions }) }] },
    );
    expect((await post('{ takings }')).errors).toMatchObject([
      { message: 'Hooked (formatted)', path: ['takings'], extensions: { code: 'FORBIDDEN' } },
    ]);
    expect((await post('{ nothing }')).errors).toMatchObject([{ message: 'Hooked (formatted)' }]);
  });

  it('applies validationRules and turns introspection off, as Apollo Server does', async () => {
    const noAliases = (context) => ({
      Field: ({ alias }) => void (alias && context.reportError(new GraphQLError('No aliases.'))),
    });
    const { post } = await start({ validationRules: [noAliases], introspection: false });
    expect((await post('{ a: takings }')).errors).toMatchObject([{ message: 'No aliases.' }]);
    expect((await post('{ __schema { description } }')).errors[0].message).toContain(
      'introspection is not allowed',
    );
  });

  it('passes headers both ways, and follows a reload', async () => {
    const reviews = await serveSchema(reviewsSchema());
    const location = {
      url: reviews.url,
      stitch: reviewsLookups,
      forwardHeaders: ['authorization'],
      returnHeaders: ['set-cookie'],
    };
    const { app, send } = await start({}, { locations: { catalog, reviews: location } });

    reviews.schema = reviewsSchema('votes: Int', {
      votes: (_, __, { res }) => (res.setHeader('set-cookie', ['a=1', 'b=2']), 3),
    });
    await app.get(StitchingService).reload();
    const response = await send('{ product(id: 1) { votes } }', { authorization: 'Bearer a' });

    expect(await response.json()).toEqual({ data: { product: { votes: 3 } } });
    expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
    expect(reviews.headers.at(-1)).toMatchObject({ authorization: 'Bearer a' });
    expect(fieldsOf(app.get(GraphQLSchemaHost).schema, 'Product')).toContain('votes');
  });

  it('joins events over graphql-ws, under the same profile', async () => {
    const { url } = await start({ subscriptions: { 'graphql-ws': true } });
    const client = createClient({ url: url.replace('http', 'ws'), webSocketImpl: WebSocket });
    afterTest(() => client.dispose());
    const first = async (query) => (await client.iterate({ query }).next()).value;

    expect(await first('subscription { repriced { name price } }')).toEqual({
      data: { repriced: { name: 'Teapot', price: 90 } },
    });
    expect(await first('subscription { repriced { margin } }')).toMatchObject({
      errors: [{ message: 'Cannot query field "margin" on type "Product".' }],
    });
  });

  it('adopts a code-first schema: the resolvers that no other location has', async () => {
    const { app, post } = await start({ autoSchemaFile: true }, { locations: { catalog } });
    const { model } = app.get(StitchingService).supergraph;
    expect([...model.locations.get('app')!.types.get('Query')!.fields.keys()]).toEqual([
      'priced',
      'takings',
    ]);
    expect(await post('{ priced(id: 1) { name price } }')).toEqual({
      data: { priced: { name: 'Kettle', price: 100 } },
    });
  });

  it('adopts a schema-first one', async () => {
    @Resolver()
    class Featured {
      @Query() featured() {
        return { id: '2' };
      }
    }
    const typeDefs = 'type Product { id: ID! } type Query { featured: Product }';
    const { app, post } = await start({ typeDefs, locationName: 'home' }, {}, [Featured]);
    expect(app.get(StitchingService).supergraph.locations).toEqual(['catalog', 'prices', 'home']);
    expect(await post('{ featured { name } }')).toEqual({ data: { featured: { name: 'Teapot' } } });
  });

  it.each([
    [{ endpoint: {} }, 'Give StitchingModule the option endpoint: false'],
    [
      { persistedOperations: { only: true } },
      '"persistedOperations" does nothing under ApolloStitchingDriver',
    ],
    [{ visibilityProfile: undefined }, 'needs the option visibilityProfile(context)'],
  ])('refuses %j', async (options, problem) => {
    await expect(start({}, options)).rejects.toThrow(problem);
  });

  it('adopts the schema of a GraphQLModule that goes on serving it', async () => {
    const imports = [
      GraphQLModule.forRoot({
        driver: ApolloDriver,
        path: '/old',
        autoSchemaFile: true,
        include: [CatalogModule],
      }),
      CatalogModule,
      StitchingModule.forRoot({
        locations: { app: { graphqlModule: true }, reviews: { schema: reviewsSchema() } },
      }),
    ];
    const { post, url } = await listen({ imports }, adapter());
    expect(await post('{ product(id: 1) { name stars } }')).toEqual({
      data: { product: { name: 'Kettle', stars: 5 } },
    });

    const old = await fetch(new URL('/old?query={product(id:1){name}}', url), {
      headers: { 'apollo-require-preflight': '1' },
    });
    expect(await old.json()).toEqual({ data: { product: { name: 'Kettle' } } });
  });
});

it('says so if there is no graph to serve', async () => {
  await expect(boot([GraphQLModule.forRoot({ driver: ApolloStitchingDriver })])).rejects.toThrow(
    'has no graph to serve',
  );
});
