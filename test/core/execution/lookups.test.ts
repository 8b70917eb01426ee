import { execute } from 'graphql';
import { StitchingClient } from '../../../src/core/index.js';
import { findProduct, shop } from '../../support/shop.js';
import { schemaOf, stitch } from '../../support/stitch.js';

const withStocked = (stocked) => stitch(shop({ warehouse: { Query: { stocked } } }));
const sent = (graph, location) =>
  graph.requests.filter((r) => r.location === location).map((r) => Object.values(r.variables));

describe('a list lookup', () => {
  it('takes all keys in one call, each once', async () => {
    const graph = stitch(shop());
    expect(await graph.run('{ products(ids: ["2", "1", "2"]) { stock } }')).toEqual({
      data: { products: [{ stock: 0 }, { stock: 3 }, { stock: 0 }] },
    });
    expect(sent(graph, 'warehouse')).toEqual([[['2', '1']]]);
  });

  it('is shared by steps that select the same', async () => {
    const graph = stitch(shop());
    await graph.run('{ a: product(id: 1) { stock } b: products(ids: [1, 2]) { stock } }');
    expect(sent(graph, 'warehouse')).toEqual([[['1', '2']]]);
  });

  it('keeps apart what later steps join into shared results', async () => {
    const graph = stitch(shop());
    const query = `{
      a: product(id: 1) { review { product { x: name } } }
      b: product(id: 1) { review { product { x: stock } } }
    }`;
    expect((await graph.run(query)).data).toEqual({
      a: { review: { product: { x: 'Kettle' } } },
      b: { review: { product: { x: 3 } } },
    });
  });

  it('matches results by key when they come in any order, with misses left out', async () => {
    const graph = withStocked(() => [findProduct('3'), findProduct('1')]);
    expect(await graph.run('{ products { stock } }')).toEqual({
      data: { products: [{ stock: 3 }, { stock: null }, { stock: 12 }] },
    });
  });

  it('matches by position when the keys come back changed', async () => {
    const graph = withStocked((_, { ids }) => ids.map((id) => ({ id: `#${id}`, stock: +id })));
    expect((await graph.run('{ products { stock } }')).data.products).toEqual([
      { stock: 1 },
      { stock: 2 },
      { stock: 3 },
    ]);
  });

  it('joins nothing when results fit neither by key nor by position', async () => {
    const graph = withStocked(() => [{ id: '9', stock: 9 }]);
    const { data, errors } = await graph.run('{ products { stock } }');
    expect(data.products).toEqual([{ stock: null }, { stock: null }, { stock: null }]);
    expect(errors).toMatchObject([{ extensions: { code: 'LOCATION_BAD_RESPONSE' } }]);
    expect(graph.logs[0]).toContain('returned 1 results for 3 keys');
  });

  it('is split at maxBatchSize', async () => {
    const batches = [];
    const { catalog, warehouse } = shop();
    const executable = {
      maxBatchSize: 2,
      execute: ({ document, variables }) => {
        batches.push(...Object.values(variables));
        return execute({ schema: warehouse, document, variableValues: variables });
      },
    };
    const client = new StitchingClient({
      locations: { catalog: { schema: catalog }, warehouse: { schema: warehouse, executable } },
    });
    expect(await client.execute({ query: '{ products(ids: [1, 2, 3, 1]) { stock } }' })).toEqual({
      data: { products: [{ stock: 3 }, { stock: 0 }, { stock: 12 }, { stock: 3 }] },
    });
    expect(batches).toEqual([['1', '2'], ['3']]);
  });
});

it('calls a single lookup once per key, in one request', async () => {
  const graph = stitch(shop());
  expect((await graph.run('{ stocked(ids: [1, 2, 1]) { name } }')).data.stocked).toEqual([
    { name: 'Kettle' },
    { name: 'Teapot' },
    { name: 'Kettle' },
  ]);
  expect(sent(graph, 'catalog')).toEqual([['1', '2']]);
});

it('looks up falsy keys, and no null ones', async () => {
  const graph = stitch({
    a: schemaOf('type Box { n: Int  s: String } type Query { grid: [[Box]] }', {
      Query: { grid: () => [[{ n: 0, s: '' }, null], null, [{ n: null, s: null }]] },
    }),
    b: schemaOf(
      'type Box { n: Int  b: String } type Query { byN(n: Int!): Box @stitch(key: "n") }',
      {
        Query: { byN: () => ({ b: 'zero' }) },
      },
    ),
    c: schemaOf(
      'type Box { s: String  c: String } type Query { byS(s: String!): Box @stitch(key: "s") }',
      {
        Query: { byS: () => ({ c: 'empty' }) },
      },
    ),
    d: schemaOf(
      'type Box { n: Int s: String } type Query { dn(n: Int!): Box @stitch(key: "n") ds(s: String!): Box @stitch(key: "s") }',
    ),
  });
  expect(await graph.run('{ grid { b c } }')).toEqual({
    data: { grid: [[{ b: 'zero', c: 'empty' }, null], null, [{ b: null, c: null }]] },
  });
  expect([sent(graph, 'b'), sent(graph, 'c')]).toEqual([[[0]], [['']]]);
});

it('joins through a location that holds both keys', async () => {
  const graph = stitch({
    storefront: schemaOf('type Product { id: ID! } type Query { featured: Product }', {
      Query: { featured: () => ({ id: '1' }) },
    }),
    catalog: schemaOf(
      `type Product { id: ID!  sku: ID! }
       type Query { product(id: ID, sku: ID): Product @stitch(key: "id") @stitch(key: "sku") }`,
      { Query: { product: (_, { id }) => ({ id, sku: `SKU-${id}` }) } },
    ),
    warehouse: schemaOf(
      'type Product { sku: ID!  bin: String } type Query { bySku(sku: ID!): Product @stitch(key: "sku") }',
      { Query: { bySku: (_, { sku }) => ({ bin: `bin of ${sku}` }) } },
    ),
  });
  expect(await graph.run('{ featured { bin } }')).toEqual({
    data: { featured: { bin: 'bin of SKU-1' } },
  });
  expect(graph.calls).toEqual(['storefront', 'catalog', 'warehouse']);
});

it('fills a template from a composite key, for each type of an abstract result', async () => {
  const owner = 'type Owner { id: ID! }';
  const graph = stitch({
    a: schemaOf(
      `${owner} type Cart { owner: Owner!  slot: Int! } type Wish { owner: Owner!  slot: Int! }
       union List = Cart | Wish  type Query { lists: [List] }`,
      {
        Query: {
          lists: () =>
            ['Cart', 'Wish'].map((__typename, slot) => ({ __typename, owner: { id: 'o' }, slot })),
        },
      },
    ),
    b: schemaOf(
      `${owner} type Cart { owner: Owner!  slot: Int!  note: String } type Wish { owner: Owner!  slot: Int!  note: String }
       union List = Cart | Wish  enum Source { CACHE }  input By { owner: ID!  slot: Int!  kind: String! }
       type Query {
         find(by: [By!]!, shop: String!, source: Source!): [List] @stitch(
           key: "owner { id } slot"
           arguments: "by: { owner: $.owner.id, slot: $.slot, kind: $.__typename }, shop: 'main', source: CACHE"
         )
       }`,
      {
        Query: {
          find: (_, { by, shop, source }) =>
            by.map(({ owner, slot, kind }) => ({
              __typename: kind,
              owner: { id: owner },
              slot,
              note: [owner, slot, kind, shop, source].join(),
            })),
        },
      },
    ),
  });
  expect(await graph.run('{ lists { ... on Cart { note } ... on Wish { note } } }')).toEqual({
    data: { lists: [{ note: 'o,0,Cart,main,CACHE' }, { note: 'o,1,Wish,main,CACHE' }] },
  });
  expect(graph.calls).toEqual(['a', 'b']);
});

it('leaves the result of a function executable as it was', async () => {
  const answer = Object.freeze({ data: Object.freeze({ product: Object.freeze({ id: '1' }) }) });
  const { catalog, warehouse } = shop();
  const graph = stitch({ catalog: { schema: catalog, executable: () => answer }, warehouse });
  expect(await graph.run('{ product(id: 1) { stock } }')).toEqual({
    data: { product: { stock: 3 } },
  });
});

it('does not join into class instances that an executable keeps', async () => {
  class Row {
    id = '1';
  }
  const row = new Row();
  const { catalog, warehouse } = shop();
  const executable = () => ({ data: { product: row } });
  await stitch({ catalog: { schema: catalog, executable }, warehouse }).run(
    '{ product(id: 1) { stock } }',
  );
  expect({ ...row }).toEqual({ id: '1' });
});

it('computes a field for each input, where objects with one key have several', async () => {
  const graph = stitch({
    a: schemaOf('type Line { id: ID!  count: Int } type Query { lines: [Line] }', {
      Query: { lines: () => [1, 5, 1].map((count) => ({ id: '1', count })) },
    }),
    b: schemaOf(
      `type Line { id: ID!  total: Int @computed(fields: "count") } input In { id: ID!  count: Int }
       type Query { priced(of: [In!]!): [Line] @stitch(key: "id", arguments: "of: { id: $.id, count: $.count }", internal: true) }`,
      { Query: { priced: (_, { of }) => of }, Line: { total: ({ count }) => count * 10 } },
    ),
  });
  expect((await graph.run('{ lines { total } }')).data.lines).toEqual([
    { total: 10 },
    { total: 50 },
    { total: 10 },
  ]);
  expect(graph.calls).toEqual(['a', 'b']);
});

it("names the variables of keys apart from the client's", async () => {
  const query =
    'query ($_ids_0: ID!, $_0ids_0: Boolean!) { product(id: $_ids_0) { stock @skip(if: $_0ids_0) } }';
  const graph = stitch(shop());
  expect((await graph.run(query, { _ids_0: '1', _0ids_0: false })).data).toEqual({
    product: { stock: 3 },
  });
  expect(graph.requests[1].variables).toEqual({ _1ids_0: ['1'] });
});

it('names the variables of two lookups apart, whatever their arguments are called', async () => {
  const graph = stitch({
    a: schemaOf('type A { id: ID! } type B { id: ID! } type Query { as: [A], bs: [B] }', {
      Query: { as: () => [{ id: 'a0' }, { id: 'a1' }], bs: () => [{ id: 'b0' }] },
    }),
    b: schemaOf(
      `type A { id: ID!  name: String } type B { id: ID!  name: String }
       type Query { a(id: ID!): A @stitch(key: "id")  b(id_0: [ID!]!): [B] @stitch(key: "id") }`,
      {
        Query: {
          a: (_, { id }) => ({ id, name: id }),
          b: (_, { id_0: ids }) => ids.map((id) => ({ id, name: id })),
        },
      },
    ),
  });
  expect(await graph.run('{ as { name } bs { name } }')).toEqual({
    data: { as: [{ name: 'a0' }, { name: 'a1' }], bs: [{ name: 'b0' }] },
  });
});
