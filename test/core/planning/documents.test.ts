import { shop } from '../../support/shop.js';
import { schemaOf, stitch } from '../../support/stitch.js';

const oneLine = (text) => text.replace(/\s+/g, ' ');

it("sends a location only the variables that it uses, under the client's operation name", async () => {
  const graph = stitch(shop());
  await graph.run(
    'query Look($id: ID!, $more: Boolean!) { product(id: $id) { stock @include(if: $more) } }',
    { id: '1', more: true },
  );
  expect(graph.requests.map(({ query, variables }) => [oneLine(query), variables])).toEqual([
    ['query Look_0($id: ID!) { product(id: $id) { id } }', { id: '1' }],
    [
      'query Look_1($_ids_0: [ID!]!) { _0: stocked(ids: $_ids_0) { ... on Product { stock _key_id: id } } }',
      { _ids_0: ['1'] },
    ],
  ]);
});

describe.each([0, Infinity])('with compileAfter: %d', (compileAfter) => {
  it.each(['id', '_key_id', '_0', '_', '__typename', 'constructor', '__proto__', 'toString'])(
    'answers under the alias %s',
    async (alias) => {
      const { client } = stitch(shop(), { compileAfter });
      const query = `{ ${alias}: product(id: 1) { ${alias}: name review { product { ${alias}: stock } } } }`;
      expect(JSON.stringify(await client.execute({ query }))).toBe(
        `{"data":{"${alias}":{"${alias}":"Kettle","review":{"product":{"${alias}":3}}}}}`,
      );
    },
  );

  it('keeps the order of keys, across locations and repeated selections', async () => {
    const graph = stitch(shop(), { compileAfter });
    const { data } = await graph.run(
      '{ product(id: 1) { stock name } product(id: 1) { t: __typename bin name } }',
    );
    expect(Object.keys(data.product)).toEqual(['stock', 'name', 't', 'bin']);
  });
});

it('plans anew for other values of @skip and @include', async () => {
  const graph = stitch(shop());
  const query =
    'query ($a: Boolean!, $b: Boolean = true) { product(id: 1) { ... @skip(if: $a) @include(if: $b) { stock } } }';
  expect((await graph.run(query, { a: false })).data.product).toEqual({ stock: 3 });
  expect((await graph.run(query, { a: true })).data.product).toEqual({});
  expect((await graph.run(query, { a: false, b: false })).data.product).toEqual({});
  expect(graph.calls).toEqual(['catalog', 'warehouse', 'catalog', 'catalog']);
});

describe('values', () => {
  const echo = (_, args) => JSON.stringify(args);

  it('tell false, null and absent apart', async () => {
    const graph = stitch({
      a: schemaOf('type Query { echo(v: Boolean): String }', { Query: { echo } }),
    });
    const run = async (variables) =>
      (await graph.run('query ($v: Boolean) { echo(v: $v) }', variables)).data.echo;
    expect([await run({ v: false }), await run({ v: null }), await run({})]).toEqual([
      '{"v":false}',
      '{"v":null}',
      '{}',
    ]);
  });

  it('keep every digit of a big literal', async () => {
    const graph = stitch({ a: schemaOf('scalar Big type Query { echo(v: Big): String }') });
    await graph.run(
      'query ($v: Big = 9007199254740993) { a: echo(v: $v) b: echo(v: 9007199254740995) }',
    );
    expect(graph.requests[0]).toMatchObject({
      query: expect.stringMatching(/740993.*740995/s),
      variables: {},
    });
  });

  it('reach a location as the client wrote them, so that its own defaults hold', async () => {
    const a = schemaOf(
      `input Scope { tag: String  published: Boolean @visibility(profiles: []) }
       input Filter { scope: Scope = { tag: "x", published: true } } type Query { echo(f: Filter): String }`,
      { Query: { echo } },
    );
    const graph = stitch({ a }, { composition: { visibilityProfiles: ['public'] } });
    const { data } = await graph.run(
      'query ($f: Filter) { echo(f: $f) }',
      { f: {} },
      { visibilityProfile: 'public' },
    );
    expect(data.echo).toBe('{"f":{"scope":{"tag":"x","published":true}}}');
  });

  it("default as the supergraph says, where a location's own default differs", async () => {
    const location = (n) =>
      schemaOf(`input In { n: Int = ${n} } type Query { echo(n: Int = ${n}, in: In): String }`, {
        Query: { echo },
      });
    const graph = stitch({ first: location(1), last: location(2) });
    const query =
      'query ($n: Int, $in: In) { a: echo b: echo(n: $n, in: {}) c: echo(n: 5, in: $in) }';
    expect((await graph.run(query, { in: {} })).data).toEqual({
      a: '{"n":1}',
      b: '{"n":1,"in":{"n":1}}',
      c: '{"n":5,"in":{"n":1}}',
    });
    expect(graph.calls).toEqual(['last']);
  });
});

it("passes a client's directives to the locations that define them", async () => {
  const graph = stitch({
    a: schemaOf(
      `directive @tag(v: Int) on QUERY | FIELD | INLINE_FRAGMENT | FRAGMENT_SPREAD | FRAGMENT_DEFINITION
       type Query { a: Int }`,
    ),
    b: schemaOf('type Query { b: Int }'),
  });
  await graph.run(
    `query ($v: Int) @tag(v: 1) { a @tag(v: $v) b @tag ... @tag(v: 3) { c: a d: b } ...F @tag(v: 4) }
     fragment F on Query @tag(v: 5) { e: a f: b }`,
  );
  expect(graph.requests.map(({ query }) => oneLine(query))).toEqual([
    'query ($v: Int) @tag(v: 1) { a @tag(v: $v) ... @tag(v: 3) { c: a } ...F0 @tag(v: 4) } fragment F0 on Query @tag(v: 5) { e: a }',
    '{ b d: b f: b }',
  ]);
});
