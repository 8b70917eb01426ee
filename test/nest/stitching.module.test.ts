import { forwardRef, Injectable, Module } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { GraphQLError } from 'graphql';
import { composeApp, getLocationToken, StitchingModule, StitchingService } from 'nestjs-stitching';
import { schemaOf } from '../support/stitch.js';
import { afterTest, boot, bootGraph, fieldsOf, moduleOf, serveSchema } from './support/apps.js';
import {
  CatalogModule,
  reviewsLookups,
  reviewsSchema,
  reviewsSdl,
  StockModule,
} from './support/shop.js';

const catalog = { module: CatalogModule };
const stock = { module: StockModule };
const STOCK = '{ product(id: 1) { name inStock } }';
const inStock = { data: { product: { name: 'Kettle', inStock: 10 } } };
const STARS = '{ product(id: 1) { stars } }';
const stars = { data: { product: { stars: 5 } } };

describe('locations', () => {
  it('joins modules, a remote service and a schema', async () => {
    const { url } = await serveSchema(reviewsSchema());
    const { run } = await bootGraph({
      catalog,
      stock,
      reviews: { url, stitch: reviewsLookups },
      legacy: { schema: schemaOf('type Query { year: Int }', { Query: { year: () => 1999 } }) },
    });
    expect(await run('{ year products { name inStock stars } }')).toEqual({
      data: {
        year: 1999,
        products: [
          { name: 'Kettle', inStock: 10, stars: 5 },
          { name: 'Teapot', inStock: 20, stars: 4 },
        ],
      },
    });
  });

  it('takes SDL with an executable', async () => {
    const executable = () => ({ data: { year: 1999 } });
    const { run } = await bootGraph({ legacy: { schema: 'type Query { year: Int }', executable } });
    expect(await run('{ year }')).toEqual({ data: { year: 1999 } });
  });

  it('fetches nothing from a service whose schema is given', async () => {
    const reviews = await serveSchema(reviewsSchema());
    const { run } = await bootGraph({
      catalog,
      reviews: { url: reviews.url, schema: reviewsSdl() },
    });
    expect(reviews.headers).toEqual([]);
    expect(await run(STARS)).toEqual(stars);
  });

  it('gives every remote location the remote defaults', async () => {
    const reviews = await serveSchema(reviewsSchema());
    const { run } = await bootGraph(
      { catalog, reviews: { url: reviews.url, schema: reviewsSdl() } },
      { remoteDefaults: { forwardHeaders: ['authorization'] } },
    );
    await run(STARS, { headers: { Authorization: 'Bearer a', cookie: 'b' } });
    expect(reviews.headers).toMatchObject([{ authorization: 'Bearer a' }]);
    expect(reviews.headers[0]).not.toHaveProperty('cookie');
  });

  it('makes a location, even a module, with a factory', async () => {
    const Config = moduleOf([{ provide: 'STOCK', useValue: StockModule }], { exports: ['STOCK'] });
    const made = { inject: ['STOCK'], useFactory: async (module) => ({ module }) };
    const { run, app } = await boot([
      CatalogModule,
      StockModule,
      StitchingModule.forRoot({ imports: [Config], locations: { catalog, stock: made } }),
    ]);
    expect(await run(STOCK)).toEqual(inStock);
    expect(app.get(getLocationToken('stock'))).toEqual(stock);
  });

  it('adds locations from a feature module, which may name itself', async () => {
    @Module({
      imports: [
        StockModule,
        StitchingModule.forFeature({ locations: { stock: { module: forwardRef(() => Feature) } } }),
      ],
    })
    class Feature {}
    const { run } = await boot([
      Feature,
      CatalogModule,
      StitchingModule.forRoot({ locations: { catalog } }),
    ]);
    expect(await run(STOCK)).toEqual(inStock);
  });

  it.each([
    ['a module', stock],
    ['a URL', { url: 'http://127.0.0.1:1/graphql' }],
  ])('lets a test swap %s for a schema', async (_kind, declared) => {
    const Front = moduleOf([], {
      imports: [CatalogModule, ...('module' in declared ? [StockModule] : [])],
    });
    const { run, service } = await boot(
      [
        Front,
        StitchingModule.forRoot({ locations: { catalog: { module: Front }, other: declared } }),
      ],
      (builder) =>
        builder.overrideProvider(getLocationToken('other')).useValue({ schema: reviewsSchema() }),
    );
    expect(await run(STARS)).toEqual(stars);
    expect(fieldsOf(service.supergraph.schema, 'Product')).toEqual(['id', 'name', 'stars']);
  });
});

describe('forRootAsync', () => {
  @Injectable()
  class Options {
    async createStitchingOptions() {
      return { locations: { catalog, stock: { useFactory: () => stock } } };
    }
  }
  const imports = [moduleOf([Options], { exports: [Options] })];

  it.each([
    [
      'useFactory',
      { imports, inject: [Options], useFactory: (made: Options) => made.createStitchingOptions() },
    ],
    ['useClass', { useClass: Options }],
    ['useExisting', { imports, useExisting: Options }],
  ])('takes its options by %s', async (_form, options) => {
    const { run } = await boot([CatalogModule, StockModule, StitchingModule.forRootAsync(options)]);
    expect(await run(STOCK)).toEqual(inStock);
  });

  it('makes providers of the locations beside the factory', async () => {
    const root = StitchingModule.forRootAsync({
      locations: { stock },
      useFactory: () => ({ locations: { catalog } }),
    });
    const { run } = await boot([CatalogModule, root], (builder) =>
      builder.overrideProvider(getLocationToken('stock')).useValue({ schema: reviewsSchema() }),
    );
    expect(await run(STARS)).toEqual(stars);
  });

  it("lets a provider of a location's token stand in for one from the factory", async () => {
    const Swap = moduleOf([
      { provide: getLocationToken('stock'), useValue: { schema: reviewsSchema() } },
    ]);
    const { run } = await boot([
      CatalogModule,
      Swap,
      StitchingModule.forRootAsync({ useClass: Options }),
    ]);
    expect(await run(STARS)).toEqual(stars);
  });
});

describe.each([
  ['forRoot', (imports, options) => StitchingModule.forRoot({ imports, ...options })],
  [
    'forRootAsync',
    (imports, options) => StitchingModule.forRootAsync({ imports, useFactory: () => options }),
  ],
])('the plan cache and error hooks of %s', (_method, root) => {
  @Injectable()
  class Store extends Map<string, string> {}

  @Injectable()
  class Both {
    constructor(private readonly store: Store) {}
    get = (key) => this.store.get(key);
    set = (key, plan) => this.store.set(key, plan);
    onError = (error) => new GraphQLError(`Seen: ${error.message}`);
  }

  it.each([
    ['a class', () => Both],
    ['useClass', () => ({ useClass: Both })],
    ['an instance', (store) => new Both(store)],
    ['useValue', (store) => ({ useValue: new Both(store) })],
    ['useExisting', () => ({ useExisting: 'BOTH' })],
    ['useFactory', () => ({ inject: [Store], useFactory: async (store) => new Both(store) })],
  ])('may be %s', async (_form, form) => {
    const store = new Store();
    const providers = [
      { provide: Store, useValue: store },
      { provide: 'BOTH', useClass: Both },
    ];
    const options = { locations: { catalog }, planCache: form(store), errorHooks: [form(store)] };
    const { run } = await boot([
      CatalogModule,
      root([moduleOf(providers, { exports: [Store, 'BOTH'] })], options),
    ]);

    await run('{ products { name } }');
    expect(store.size).toBe(1);
    expect((await run('{')).errors![0]!.message).toMatch(/^Seen: Syntax Error/);
  });
});

describe('the service', () => {
  it('answers in the hooks of other modules, global ones too', async () => {
    const answers: unknown[] = [];
    @Injectable()
    class Warmer {
      constructor(private readonly stitching: StitchingService) {}
      async onModuleInit() {
        answers.push(await this.stitching.execute({ query: STOCK }));
      }
    }
    await boot([
      { module: moduleOf([Warmer]), global: true },
      moduleOf([Warmer]),
      CatalogModule,
      StockModule,
      StitchingModule.forRoot({ locations: { catalog, stock } }),
    ]);
    expect(answers).toEqual([inStock, inStock]);
  });

  it('answers and plans in a testing module that was only compiled', async () => {
    const imports = [
      CatalogModule,
      StockModule,
      StitchingModule.forRoot({ locations: { catalog, stock } }),
    ];
    const app = await Test.createTestingModule({ imports }).compile();
    afterTest(() => app.close());
    const service = app.get(StitchingService);

    expect(() => service.supergraph).toThrow('Wait for app.init()');
    expect(await service.execute({ query: STOCK })).toEqual(inStock);
    const { steps } = await service.plan({ query: STOCK });
    expect(steps.map(({ location }) => location)).toEqual(['catalog', 'stock']);
  });

  it("passes the engine's options on", async () => {
    const { run } = await bootGraph(
      { catalog },
      { introspection: false, limits: { maxTokens: 8 } },
    );
    expect((await run('{ __schema { description } }')).errors![0]!.message).toMatch(
      /introspection/i,
    );
    expect((await run('{ products { a: id b: id } }')).errors![0]!.message).toContain('maxTokens');
  });
});

describe('composeApp', () => {
  it('composes afresh, whatever supergraph the app starts from', async () => {
    const root = StitchingModule.forRoot({
      locations: { catalog, stock },
      supergraph: 'not-yet-written.graphql',
    });
    const supergraph = await composeApp(
      moduleOf([], { imports: [CatalogModule, StockModule, root] }),
    );
    expect(fieldsOf(supergraph.schema, 'Product')).toEqual(['id', 'inStock', 'name']);
  });

  it('says so if the module has no graph', async () => {
    await expect(composeApp(CatalogModule)).rejects.toThrow(
      'CatalogModule does not import StitchingModule.forRoot()',
    );
  });
});

describe('wrong options stop the app', () => {
  it.each([
    [stock, 'is the module StockModule, which was never imported. Add StockModule to the imports'],
    [StockModule, 'is a bare class. Write { module: StockModule }.'],
    [reviewsSchema(), 'is a bare schema. Write { schema }.'],
    [null, 'is null. Give it { module }'],
    [{ url: 'http://127.0.0.1:1', forwardHeader: [] }, 'has the unknown option "forwardHeader"'],
    [{}, 'does not say what answers it'],
    [{ module: undefined }, 'has a "module" that is undefined'],
    [{ module: 'StockModule' }, 'has a "module" that is not a module'],
    [{ url: undefined }, 'has a "url" that is undefined'],
    [{ url: 'reviews:4001' }, 'has a wrong option: url must be an address'],
    [{ ...stock, url: 'http://127.0.0.1:1' }, 'has both "module" and "url". Keep one.'],
    [{ schema: reviewsSdl() }, 'has SDL, but nothing to answer it'],
    [{ schema: {} }, 'has a "schema" that is neither'],
    [{ url: 'http://127.0.0.1:1', schemaFile: 'none.graphql' }, 'gave no schema: none.graphql'],
    [{ graphqlModule: true }, 'has "graphqlModule: true", but the app imports no GraphQLModule'],
  ])('location %#', async (wrong, problem) => {
    await expect(
      boot([StitchingModule.forRoot({ locations: { wrong } } as never)]),
    ).rejects.toThrow(`Location "wrong" ${problem}`);
  });

  it.each([
    [{ planCache: {} }, '"planCache" has no method get()'],
    [{ persistedQueryStore: { get() {} } }, '"persistedQueryStore" has no method set()'],
    [{ errorHooks: [() => {}] }, '"errorHooks[0]" has no method onError()'],
    [{ errorHooks: [{}] }, '"errorHooks[0]" has no method onError()'],
    [{ errorHooks: { onError() {} } }, '"errorHooks" must be an array'],
    [{ errorHooks: [{ useExisting: 'MISSING' }] }, 'MISSING'],
    [{ pollIntervalMs: '5000' }, '"pollIntervalMs" is "5000". Give a whole number'],
    [{ supergraph: {} }, '"supergraph" must be SDL, a path'],
    [{ maskError: true }, 'StitchingModule has no option "maskError". The options are batching,'],
    [{ telemetry: { trace: true } }, 'telemetry.trace is not an option. The options are tracing,'],
    [{ telemetry: { usage: { max: 1 } } }, 'telemetry.usage.max is not an option'],
    [{ supergraph: { file: 'a.graphql', poll: true } }, 'supergraph.poll is not an option'],
    [
      { supergraph: { url: 'http://127.0.0.1:1', watch: true } },
      'supergraph.watch is not an option',
    ],
    [{ introspection: 'false' }, `"introspection" is 'false'. Give true or false.`],
    [{ context: { tenant: 1 } }, '"context" is [Object]. Give a function.'],
    [{ visibilityProfile: 'public' }, `"visibilityProfile" is 'public'. Give a function.`],
    [{ path: 3 }, '"path" is 3. Give a string.'],
    [{ logger: false }, '"logger" is false. Give an object.'],
  ])('%j', async (options, problem) => {
    await expect(bootGraph({ catalog }, options)).rejects.toThrow(problem);
  });

  it('a misspelt option of the endpoint, or of remote locations', async () => {
    expect(() => StitchingModule.forRoot({ endpoint: { decorator: [] } } as never)).toThrow(
      'endpoint.decorator is not an option. The options are mount, decorators.',
    );
    const reviews = { url: 'http://127.0.0.1:1', schema: reviewsSdl() };
    await expect(
      bootGraph({ catalog, reviews }, { remoteDefaults: { timeout: 5 } }),
    ).rejects.toThrow('timeout is not an option. The options are timeoutMs,');
    await expect(
      bootGraph({ catalog, reviews: { ...reviews, subscriptions: { transport: 'sse' } } }),
    ).rejects.toThrow('subscriptions.transport is not an option');
  });

  it('a name used twice', async () => {
    const feature = StitchingModule.forFeature({ locations: { catalog: stock } });
    await expect(
      boot([CatalogModule, feature, StitchingModule.forRoot({ locations: { catalog } })]),
    ).rejects.toThrow('Location "catalog" is declared twice');
  });

  it('an unknown fieldName', async () => {
    const stitch = [{ fieldName: 'productById', key: 'id' }];
    await expect(bootGraph({ catalog: { ...catalog, stitch } })).rejects.toThrow(
      /productById.*catalog|catalog.*productById/s,
    );
  });

  it('a fault in composition', async () => {
    const schema = schemaOf('type Product { id: ID!, name: Int } type Query { top: Product }');
    await expect(bootGraph({ catalog, charts: { schema } })).rejects.toMatchObject({
      faults: expect.arrayContaining([
        expect.objectContaining({ coordinate: 'Product.name', locations: ['catalog', 'charts'] }),
      ]),
    });
  });

  it('a module with no resolvers', async () => {
    await expect(bootGraph({ empty: { module: moduleOf([]) } })).rejects.toThrow(
      /Location "empty" cannot be built: it has no @Query.*only adds fields to a type needs a lookup/,
    );
  });

  it('no locations', async () => {
    await expect(boot([StitchingModule.forRoot()])).rejects.toThrow('has no locations');
  });

  it('forFeature alone, or forRoot twice', async () => {
    const locations = { catalog };
    await expect(boot([StitchingModule.forFeature({ locations })])).rejects.toThrow(
      'has no graph to add to',
    );
    await expect(
      boot([StitchingModule.forRoot({ locations }), StitchingModule.forRoot()]),
    ).rejects.toThrow('imported more than once');
  });

  it('an option that forRootAsync would not read', async () => {
    const useFactory = () => ({ locations: { catalog }, playground: true });
    expect(() => StitchingModule.forRootAsync({ useFactory, maskErrors: true } as never)).toThrow(
      '"maskErrors" does nothing beside the factory of forRootAsync. Return it from the factory.',
    );
    expect(() => StitchingModule.forRootAsync({ useFactory, injects: [] } as never)).toThrow(
      'forRootAsync has no option "injects"',
    );
    await expect(boot([StitchingModule.forRootAsync({ useFactory })])).rejects.toThrow(
      'StitchingModule has no option "playground"',
    );
  });

  it('a class that makes no options', async () => {
    class Settings {}
    await expect(
      boot([StitchingModule.forRootAsync({ useClass: Settings as never })]),
    ).rejects.toThrow('Settings gives forRootAsync no options. Add the method');
  });

  it('a factory that is missing, or returns what is needed earlier', async () => {
    expect(() => StitchingModule.forRootAsync({})).toThrow(
      'needs useFactory, useClass or useExisting',
    );
    const useFactory = () => ({ endpoint: false }) as never;
    await expect(boot([StitchingModule.forRootAsync({ useFactory })])).rejects.toThrow(
      'Move it beside the factory',
    );
  });
});
