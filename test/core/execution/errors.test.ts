import { GraphQLError } from 'graphql';
import { LocationCallError, StitchingClient } from '../../../src/core/index.js';
import { fail, findProduct, shop } from '../../support/shop.js';
import { asJson, schemaOf, stitch } from '../../support/stitch.js';

const failFor = (id, value) => (product) => (product.id === id ? fail('Boom')() : value);
const answering = (name, executable, options?) => {
  const locations = shop();
  return stitch({ ...locations, [name]: { schema: locations[name], executable } }, options);
};

describe("a location's error", () => {
  it('keeps its message and extensions, at every path where its object stands', async () => {
    const stock = ({ id }) => {
      if (id === '1') throw new GraphQLError('Counting', { extensions: { code: 'BUSY' } });
      return 0;
    };
    const graph = stitch(shop({ warehouse: { Product: { stock } } }));
    const error = { message: 'Counting', extensions: { code: 'BUSY' } };
    expect(await graph.run('{ products(ids: [1, 2, 1]) { left: stock } }')).toEqual({
      data: { products: [{ left: null }, { left: 0 }, { left: null }] },
      errors: [
        { ...error, path: ['products', 0, 'left'] },
        { ...error, path: ['products', 2, 'left'] },
      ],
    });
  });

  it('is the one error of a null that bubbles', async () => {
    const graph = stitch(shop({ warehouse: { Product: { bin: failFor('2', 'A') } } }));
    expect(await graph.run('{ products(ids: [1, 2]) { name stock __proto__: bin } }')).toEqual({
      data: { products: [JSON.parse('{"name":"Kettle","stock":3,"__proto__":"A"}'), null] },
      errors: [{ message: 'Boom', path: ['products', 1, '__proto__'] }],
    });
  });

  it('keeps its own path when it takes a whole list of non-null results with it', async () => {
    const graph = stitch({
      a: schemaOf('type P { id: ID! } type Query { all: [P!]! }', {
        Query: { all: () => [{ id: '1' }, { id: '2' }] },
      }),
      b: schemaOf(
        'type P { id: ID!  x: Int! } type Query { ps(ids: [ID!]!): [P!]! @stitch(key: "id") }',
        {
          Query: { ps: (_, { ids }) => ids.map(findProduct) },
          P: { x: failFor('2', 1) },
        },
      ),
    });
    expect(await graph.run('{ all { x } }')).toEqual({
      data: null,
      errors: [{ message: 'Boom', path: ['all', 1, 'x'] }],
    });
  });

  it.each([
    ['ps(ids: [ID!]!): [P!]!', (_, { ids }) => ids.map(findProduct).reverse()],
    ['ps(id: ID!): P!', (_, { id }) => findProduct(id)],
  ])('costs no other object of the local lookup %s its fields', async (lookup, ps) => {
    const a = schemaOf('type P { id: ID! } type Query { all: [P] }', {
      Query: { all: () => [{ id: '1' }, { id: '2' }, { id: '3' }] },
    });
    const b = schemaOf(`type P { id: ID!  x: Int! } type Query { ${lookup} @stitch(key: "id") }`, {
      Query: { ps },
      P: { x: failFor('1', 1) },
    });
    const client = new StitchingClient({
      locations: { a: { schema: a }, b: { schema: b } },
      compileAfter: 1,
    });
    for (let run = 0; run < 2; run++) {
      expect(asJson(await client.execute({ query: '{ all { x } }' }))).toEqual({
        data: { all: [null, { x: 1 }, { x: 1 }] },
        errors: [{ message: 'Boom', path: ['all', 0, 'x'] }],
      });
    }
  });

  it('stands at each object when the lookup itself throws', async () => {
    const graph = stitch(shop({ warehouse: { Query: { stocked: fail('Closed') } } }));
    expect(await graph.run('{ products(ids: [1, 2]) { name stock } }')).toEqual({
      data: {
        products: [
          { name: 'Kettle', stock: null },
          { name: 'Teapot', stock: null },
        ],
      },
      errors: [0, 1].map((index) => ({ message: 'Closed', path: ['products', index] })),
    });
  });

  it('stays without a path if it has none, and loses its source locations', async () => {
    const errors = [{ message: 'Slow down', locations: [{ line: 1, column: 9 }] }];
    expect(
      await answering('warehouse', () => ({ errors })).run('{ product(id: 1) { bin } }'),
    ).toEqual({
      data: { product: null },
      errors: [{ message: 'Slow down' }],
    });
  });

  it('cannot reach a prototype, by its path or by its data', async () => {
    const reply = JSON.parse(`{
      "data": { "_0": [{ "stock": 1, "__proto__": { "polluted": true } }] },
      "errors": [{ "message": "Odd", "path": ["_0", 0, "__proto__", "polluted"] }]
    }`);
    expect(await answering('warehouse', () => reply).run('{ product(id: 1) { stock } }')).toEqual({
      data: { product: { stock: 1 } },
      errors: [{ message: 'Odd', path: ['product'] }],
    });
    expect({}.polluted).toBeUndefined();
  });
});

it('explains a miss in a non-null field as graphql-js does', async () => {
  const graph = stitch(shop({ warehouse: { Query: { stocked: () => [null] } } }));
  expect(await graph.run('{ product(id: 1) { bin } }')).toEqual({
    data: { product: null },
    errors: [
      {
        message: 'Cannot return null for non-nullable field Product.bin.',
        path: ['product', 'bin'],
      },
    ],
  });
});

describe('a failed call', () => {
  const failure = (location, code = 'LOCATION_UNAVAILABLE') => ({
    message: expect.stringContaining(`Location "${location}"`),
    extensions: { code, location },
  });

  it('nulls its own fields, with one error at its first object, and its details in the log only', async () => {
    const graph = answering('warehouse', fail('ECONNREFUSED secret-host'));
    const result = await graph.run('{ products(ids: [1, 2]) { name stock } }');
    expect(result).toEqual({
      data: {
        products: [
          { name: 'Kettle', stock: null },
          { name: 'Teapot', stock: null },
        ],
      },
      errors: [{ ...failure('warehouse'), path: ['products', 0] }],
    });
    expect(JSON.stringify(result)).not.toContain('secret-host');
    expect(graph.logs).toEqual([expect.stringContaining('secret-host')]);
  });

  it('has its body logged, unless that repeats a variable', async () => {
    const graph = answering('warehouse', () => {
      throw new LocationCallError('LOCATION_BAD_RESPONSE', 'HTML', {
        body: '<p>ann%40example</p>',
      });
    });
    const query = 'query ($ids: [ID!]) { products(ids: $ids) { stock } }';
    await graph.run(query, { ids: ['2'] });
    await graph.run(query, { ids: ['2', 'ann@example'] });
    expect(graph.logs.map((line) => line.split('HTML ')[1])).toEqual([
      '"<p>ann%40example</p>"',
      '(body withheld)',
    ]);
  });

  it('is the only error of the non-null fields that it cost', async () => {
    expect(
      await answering('warehouse', fail('Down')).run('{ products(ids: [1, 2]) { bin } }'),
    ).toEqual({
      data: { products: [null, null] },
      errors: [{ ...failure('warehouse'), path: ['products', 0] }],
    });
  });

  it('skips the steps that needed it', async () => {
    const graph = answering('reviews', fail('Down'));
    expect(await graph.run('{ latest { product { stock } } product(id: 1) { name } }')).toEqual({
      data: { latest: null, product: { name: 'Kettle' } },
      errors: [{ ...failure('reviews'), path: ['latest'] }],
    });
    expect(graph.calls).toEqual(['reviews', 'catalog']);
  });

  it.each([
    undefined,
    'text',
    {},
    { data: [] },
    { errors: 'no' },
    { errors: [1] },
    { data: { _0: 1 } },
    { data: { _0: [1] } },
  ])('is what the answer %j amounts to', async (answer) => {
    expect(await answering('warehouse', () => answer).run('{ product(id: 1) { stock } }')).toEqual({
      data: { product: { stock: null } },
      errors: [{ ...failure('warehouse', 'LOCATION_BAD_RESPONSE'), path: ['product'] }],
    });
  });
});

describe('a computed field', () => {
  const graph = (weight) =>
    stitch({
      a: schemaOf(
        'type P { id: ID!  weight: Int } type Query { all: [P]  p(id: ID!): P @stitch(key: "id") }',
        {
          Query: { all: () => [{ id: '1' }, { id: '2' }] },
          P: { weight },
        },
      ),
      b: schemaOf(
        `type P { id: ID!  carrier: String  cost: Int @computed(fields: "weight") }
         input In { id: ID!  weight: Int }
         type Query { ps(of: [In!]!): [P] @stitch(key: "id", arguments: "of: { id: $.id, weight: $.weight }") }`,
        {
          Query: { ps: (_, { of }) => of },
          P: { carrier: () => 'Post', cost: ({ weight }) => weight * 2 },
        },
      ),
    });

  it('takes the error of what it requires, and its neighbours do not', async () => {
    expect(await graph(failFor('1', 5)).run('{ all { cost carrier } }')).toEqual({
      data: {
        all: [
          { cost: null, carrier: 'Post' },
          { cost: 10, carrier: 'Post' },
        ],
      },
      errors: [{ message: 'Boom', path: ['all', 0, 'cost'] }],
    });
  });

  it('has its requirements fetched only when it is selected', async () => {
    expect(await graph(fail('Never')).run('{ all { carrier } }')).toEqual({
      data: { all: [{ carrier: 'Post' }, { carrier: 'Post' }] },
    });
  });
});

describe('error hooks', () => {
  const failing = (options) =>
    stitch(shop({ warehouse: { Product: { stock: fail('Secret') } } }), options);
  const query = 'query Stock { product(id: 1) { stock } }';

  it('see each error once, in order, with its original and its request', async () => {
    const seen = [];
    const watch = (name) => ({
      onError: (error, request) =>
        void seen.push([name, error.originalError.message, request.operationName]),
    });
    await failing({ errorHooks: [watch('first'), watch('second')] }).run(query);
    expect(seen).toEqual([
      ['first', 'Secret', 'Stock'],
      ['second', 'Secret', 'Stock'],
    ]);
  });

  it.each([GraphQLError, Error])(
    'may replace an error with a %p, which keeps its path',
    async (Kind) => {
      const errorHooks = [{ onError: async () => new Kind('Try later') }];
      expect((await failing({ errorHooks, maskErrors: true }).run(query)).errors).toEqual([
        { message: 'Try later', path: ['product', 'stock'] },
      ]);
    },
  );

  it('lose no response by throwing', async () => {
    const graph = failing({ errorHooks: [{ onError: fail('Broken hook') }] });
    expect(await graph.run(query)).toEqual({
      data: { product: { stock: null } },
      errors: [{ message: 'Secret', path: ['product', 'stock'] }],
    });
    expect(graph.logs).toEqual(['An error hook threw: Broken hook']);
  });

  it('come before masking, which spares GraphQLErrors', async () => {
    const Product = { stock: fail('Secret'), bin: () => new GraphQLError('Meant for you') };
    const graph = stitch(shop({ warehouse: { Product } }), { maskErrors: true });
    const { errors } = await graph.run('{ a: product(id: 1) { stock } b: product(id: 1) { bin } }');
    expect(errors).toEqual([
      {
        message: 'Internal server error',
        path: ['a', 'stock'],
        extensions: { code: 'INTERNAL_SERVER_ERROR' },
      },
      { message: 'Meant for you', path: ['b', 'bin'] },
    ]);
    expect(graph.logs).toEqual(['Masked an error: Secret']);
  });
});

describe('an error in a field that only the gateway asked for', () => {
  const graph = (P, executable?) =>
    stitch(
      {
        a: schemaOf(
          `type P { ssn: ID @visibility(profiles: [])  weight: Int  name: String! } type Query { p: P }`,
          { Query: { p: () => ({ ssn: '123-45', weight: 1, name: 'Ann' }) }, P },
        ),
        b: {
          schema: schemaOf(
            `type P { ssn: ID  cost: Int @computed(fields: "weight") }
             type Query { bySsn(ssn: ID!, weight: Int): P @stitch(key: "ssn", arguments: "ssn: $.ssn, weight: $.weight", internal: true) }`,
          ),
          executable,
        },
      },
      { composition: { visibilityProfiles: ['public'] } },
    );
  const asPublic = { visibilityProfile: 'public' };
  const concealed = { message: 'A value that is needed to answer could not be resolved.' };

  it('is left out when another explains the same null', async () => {
    expect(
      await graph({ weight: fail('Scale'), name: fail('Nameless') }).run('{ p { cost name } }'),
    ).toEqual({
      data: { p: null },
      errors: [{ message: 'Nameless', path: ['p', 'name'] }],
    });
  });

  it('keeps its words from a profile that the field is hidden from', async () => {
    const failing = graph({ ssn: fail('Bad ssn 123-45') });
    expect((await failing.run('{ p { cost } }', {}, asPublic)).errors).toMatchObject([
      { ...concealed, path: ['p', 'cost'] },
    ]);
    expect((await failing.run('{ p { cost } }')).errors).toMatchObject([
      { message: 'Bad ssn 123-45' },
    ]);
  });

  it('does so too when a location refuses the hidden key', async () => {
    const refusing = graph({}, () => ({
      errors: [{ message: 'Variable got invalid value "123-45"' }],
    }));
    expect((await refusing.run('{ p { cost } }', {}, asPublic)).errors).toMatchObject([concealed]);
  });
});
