import { StitchingClient } from '../../../src/core/index.js';
import { asJson, schemaOf, stitch } from '../../support/stitch.js';

const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@shareable"])';

/** A location whose Item has `fields`, each of which answers with the location's name. */
const holder = (name, fields) =>
  schemaOf(
    `type Item { id: ID! ${fields.map((field) => `${field}: String`).join(' ')} }
     type Query { ${name}(id: ID!): Item @stitch(key: "id")  where: String }`,
    {
      Query: {
        [name]: (_, { id }) => ({ id, ...Object.fromEntries(fields.map((f) => [f, name])) }),
        where: () => name,
      },
    },
  );
const holders = (fieldsByName, options?) =>
  stitch(
    Object.fromEntries(
      Object.entries(fieldsByName).map(([name, fields]) => [name, holder(name, fields)]),
    ),
    options,
  );

describe('a field', () => {
  it('stays in the current location if it can', async () => {
    const graph = holders({ a: ['x'], b: ['x', 'y'] });
    expect((await graph.run('{ a(id: 1) { x y } }')).data.a).toEqual({ x: 'a', y: 'b' });
  });

  it('goes to a location that another field must go to', async () => {
    const graph = holders({ a: [], b: ['x'], c: ['x', 'y'], d: ['x'] });
    expect((await graph.run('{ a(id: 1) { x y } }')).data.a).toEqual({ x: 'c', y: 'c' });
  });

  it('goes to the location that has most of what is left', async () => {
    const graph = holders({ a: [], b: ['x'], c: ['y'], d: ['x', 'y'] });
    expect((await graph.run('{ a(id: 1) { x y } }')).data.a).toEqual({ x: 'd', y: 'd' });
  });
});

describe('a root field in several locations', () => {
  it('goes to the last', async () => {
    expect((await holders({ a: [], b: [] }).run('{ where }')).data).toEqual({ where: 'b' });
  });

  it('goes to its entrypoint', async () => {
    const graph = holders(
      { a: [], b: [] },
      { composition: { rootEntrypoints: { 'Query.where': 'a' } } },
    );
    expect((await graph.run('{ where }')).data).toEqual({ where: 'a' });
  });

  describe('whose type has no key', () => {
    const half = (field, stats, type = '[Stat] @shareable') =>
      schemaOf(
        `type Stat { ${field}: Int } type Query { stats: ${type} }
 ${type.includes('@') ? LINK : ''}`,
        { Query: { stats: () => stats } },
      );

    it('is asked of each location that holds a part of it', async () => {
      const graph = stitch({ a: half('x', { x: 1 }, 'Stat'), b: half('y', { y: 3 }, 'Stat') });
      expect((await graph.run('{ stats { x y } }')).data.stats).toEqual({ x: 1, y: 3 });
      await graph.run('{ stats { x } }');
      expect(graph.calls.slice(2)).toEqual(['a']);
    });

    it('does not compose as a list, whose items could be in any order', () => {
      expect(() => stitch({ a: half('x', [], '[Stat]'), b: half('y', [], '[Stat]') })).toThrow(
        'Stat.x (a) cannot be reached from b',
      );
    });

    it('is laid item over item where it is @shareable', async () => {
      const graph = stitch({
        a: half('x', [{ x: 1 }, { x: 2 }]),
        b: half('y', [{ y: 3 }, { y: 4 }]),
      });
      expect((await graph.run('{ stats { x y } }')).data.stats).toEqual([
        { x: 1, y: 3 },
        { x: 2, y: 4 },
      ]);
    });

    it('is an error if those answers cannot be the same objects', async () => {
      const graph = stitch({ a: half('x', [{ x: 1 }]), b: half('y', [{ y: 3 }, { y: 4 }]) });
      expect(await graph.run('{ stats { x y } }')).toMatchObject({
        data: { stats: null },
        errors: [{ path: ['stats'], extensions: { code: 'LOCATION_BAD_RESPONSE' } }],
      });
    });
  });

  it('does not compose if its entrypoint has no way to the rest of an entity', () => {
    const a = schemaOf('type Item { id: ID!  x: Int } type Query { item: Item }');
    const b = schemaOf(
      'type Item { id: ID! } type Query { item: Item  b(id: ID!): Item @stitch(key: "id", internal: true) }',
    );
    expect(() => stitch({ a, b })).toThrow('Item.x (a) cannot be reached from b');
  });
});

it('treats Query under a field as a root again', async () => {
  const graph = stitch({
    a: schemaOf(
      'schema { query: Root  mutation: Mutation } type Root { here: Int } type Saved { query: Root } type Mutation { save: Saved }',
      { Mutation: { save: () => ({ query: {} }) }, Root: { here: () => 1 } },
    ),
    b: holder('b', ['x']),
  });
  const query =
    'mutation { save { query { __typename here where __type(name: "Item") { kind } } } }';
  expect((await graph.run(query)).data.save.query).toEqual({
    __typename: 'Query',
    here: 1,
    where: 'b',
    __type: { kind: 'OBJECT' },
  });
});

it('keeps a non-null root field under a field from nulling a lookup beside it', async () => {
  const graph = stitch({
    a: schemaOf(
      'type Item { id: ID!  query: Query } type Query { item(id: ID): Item @stitch(key: "id") }',
      {
        Query: { item: () => ({ id: '1', query: {} }) },
      },
    ),
    b: schemaOf(
      'type Item { id: ID!  x: Int } type Query { b(id: ID!): Item @stitch(key: "id")  broken: Int! }',
      { Query: { b: () => ({ x: 1 }), broken: () => new Error('No') } },
    ),
  });
  expect(await graph.run('{ item { x query { broken } } }')).toEqual({
    data: { item: { x: 1, query: null } },
    errors: [{ message: 'No', path: ['item', 'query', 'broken'] }],
  });
});

it('answers __typename and introspection itself, beside other fields', async () => {
  const graph = holders({ a: [] });
  const query =
    'query ($n: String!) { t: __typename where __type(name: $n) { ...T } } fragment T on __Type { name }';
  expect((await graph.run(query, { n: 'Item' })).data).toEqual({
    t: 'Query',
    where: 'a',
    __type: { name: 'Item' },
  });
  expect(graph.requests.map(({ query }) => query.replace(/\s+/g, ' '))).toEqual(['{ where }']);
});

describe('abstract types', () => {
  const members = Array.from({ length: 20 }, (_, index) => `T${index}`);
  const location = (name, field) =>
    schemaOf(
      `interface Node { id: ID!  ${field}: Node }
       ${members.map((type) => `type ${type} implements Node { id: ID!  ${field}: Node }`).join('\n')}
       type Query { ${name}(ids: [ID!]!): [Node] @stitch(key: "id") }`,
      { Query: { [name]: (_, { ids }) => ids.map((id) => node(+id)) } },
    );
  const node = (id) => ({
    __typename: members[id % 20],
    id,
    up: () => node(id + 1),
    down: () => node(id + 2),
  });

  it('are planned in step with the operation, not with the product of their members', async () => {
    const graph = stitch({ a: location('a', 'up'), b: location('b', 'down') });
    const query = `{ a(ids: [0]) { ${'up { down { '.repeat(6)} id ${'} } '.repeat(6)} } }`;
    const { data } = await graph.run(query);
    expect(JSON.stringify(data)).toContain('{"id":"18"}');
    expect((await graph.client.plan({ query })).places).toHaveLength(14);
  });

  it("keep apart fields that conflict only in a location's own types", async () => {
    const graph = stitch({
      a: schemaOf('type X { n: Int! } type Y { n: Int } union U = X | Y type Query { us: [U] }', {
        Query: {
          us: () => [
            { __typename: 'X', n: 1 },
            { __typename: 'Y', n: 2 },
          ],
        },
      }),
      b: schemaOf('type X { n: Int } type Query { x: X }'),
    });
    expect((await graph.run('{ us { ... on X { n } ... on Y { n } } }')).data.us).toEqual([
      { n: 1 },
      { n: 2 },
    ]);
  });
});

describe('with relay', () => {
  const location = (type) =>
    schemaOf(
      `interface Node { id: ID! } type ${type} implements Node { id: ID!  is${type}: Boolean }
       type Query { node(id: ID!): Node  nodes(ids: [ID!]!): [Node]! }`,
      {
        Query: {
          node: (_, { id }) => find(type, id),
          nodes: (_, { ids }) => ids.map((id) => find(type, id)),
        },
      },
    );
  const find = (type, id) => (id === type ? { __typename: type, id, [`is${type}`]: true } : null);

  it.each([0, Infinity])(
    'node and nodes find the objects of any location (compileAfter: %d)',
    async (compileAfter) => {
      const graph = stitch(
        { a: location('A'), b: location('B') },
        { composition: { relay: true }, compileAfter },
      );
      const query = `{ node(id: "A") { ...N } none: node(id: "C") { id } nodes(ids: ["B", "C", "A"]) { ...N } }
      fragment N on Node { ... on A { isA } ... on B { isB } }`;
      expect(await graph.run(query)).toEqual({
        data: { node: { isA: true }, none: null, nodes: [{ isB: true }, null, { isA: true }] },
      });
      expect(graph.calls).toEqual(['a', 'b']);
    },
  );
});

it("keeps a relay location's error to its own field, and gives it its whole path", async () => {
  const location = (type, nodes) =>
    schemaOf(
      `interface Node { id: ID! } type ${type} implements Node { id: ID!  name: String! }
       type Query { node(id: ID!): Node  nodes(ids: [ID!]!): [Node]!  up${type}: Boolean }`,
      {
        Query: {
          nodes,
          node: (_, { id }) =>
            id === type ? { __typename: type, name: new Error('Nameless') } : null,
          [`up${type}`]: () => true,
        },
      },
    );
  const client = new StitchingClient({
    locations: {
      a: { schema: location('A', () => new Error('Not mine')) },
      b: { schema: location('B', () => [{ __typename: 'B', id: 'B' }]) },
    },
    composition: { relay: true },
  });
  const query = '{ upA nodes(ids: ["B"]) { id } node(id: "B") { ... on B { name } } }';
  expect(asJson(await client.execute({ query }))).toEqual({
    data: { upA: true, nodes: [{ id: 'B' }], node: null },
    errors: [{ message: 'Nameless', path: ['node', 'name'] }],
  });
});
