import { parse } from 'graphql';
import { StitchingClient } from '../../src/core/index.js';
import { fail, shop } from '../support/shop.js';
import { schemaOf, stitch } from '../support/stitch.js';

describe('a bad request', () => {
  it.each([
    [{ query: undefined }, 'BAD_REQUEST', 'no query'],
    [{ query: { kind: 'Document' } }, 'BAD_REQUEST', 'no query'],
    [{ query: '{ product(' }, 'GRAPHQL_PARSE_FAILED', 'Syntax Error'],
    [{ query: '{ produkt }' }, 'GRAPHQL_VALIDATION_FAILED', 'Did you mean "product"'],
    [{ query: 'mutation { x }' }, 'GRAPHQL_VALIDATION_FAILED', 'mutation'],
    [
      { query: 'query A { __typename } query B { __typename }' },
      'OPERATION_RESOLUTION_FAILURE',
      'Must provide operation name',
    ],
    [
      { query: '{ __typename }', operationName: 'A' },
      'OPERATION_RESOLUTION_FAILURE',
      'Unknown operation named "A"',
    ],
    [{ query: 'query ($id: ID!) { product(id: $id) { id } }' }, 'BAD_USER_INPUT', '"$id"'],
    [{ query: '{ __typename }', variables: [] }, 'BAD_REQUEST', 'must be an object'],
    [
      { query: '{ __typename }', visibilityProfile: 'staff' },
      'BAD_REQUEST',
      'Unknown visibility profile',
    ],
    [
      { query: '{ __typename }', allowedOperations: ['mutation'] },
      'OPERATION_NOT_ALLOWED',
      'query',
    ],
    [
      { query: `{ product(id: 1) { ${'related { '.repeat(70)} id ${'}'.repeat(70)} } }` },
      'LIMIT_EXCEEDED',
      'limits.',
    ],
  ])('resolves to an error that names the cause (%#)', async (input, code, words) => {
    const graph = stitch(shop());
    const result = await graph.client.execute(input);
    expect(Object.keys(result)).toEqual(['errors']);
    expect(result.errors[0]).toMatchObject({
      message: expect.stringContaining(words),
      extensions: { code },
    });
    expect(graph.calls).toEqual([]);
  });
});

it('takes a parsed document', async () => {
  expect(await stitch(shop()).run(parse('{ product(id: 1) { stock } }'))).toEqual({
    data: { product: { stock: 3 } },
  });
});

describe('validate: false', () => {
  it('skips validation for that request only', async () => {
    const graph = stitch(shop());
    const query = 'query ($unused: Int) { product(id: 1) { stock } }';
    expect(await graph.run(query, {}, { validate: false })).toEqual({
      data: { product: { stock: 3 } },
    });
    expect((await graph.run(query)).errors[0].message).toContain('never used');
  });

  it('does not open what a profile hides', async () => {
    const a = schemaOf('type Query { open: Int  secret: Int @visibility(profiles: []) }', {
      Query: { open: () => 1, secret: () => 2 },
    });
    const graph = stitch({ a }, { composition: { visibilityProfiles: ['public'] } });
    expect(
      await graph.run('{ open secret }', {}, { validate: false, visibilityProfile: 'public' }),
    ).toEqual({ data: { open: 1 } });
  });
});

it('can refuse introspection, and still answer __typename', async () => {
  const graph = stitch(shop(), { introspection: false });
  expect((await graph.run('{ __schema { description } }')).errors[0].message).toContain(
    'introspection',
  );
  expect(await graph.run('{ __typename }')).toEqual({ data: { __typename: 'Query' } });
});

it('shows executables the request, with a digest that ignores formatting', async () => {
  const seen = [];
  const executable = (call) => (seen.push({ ...call }), { data: { a: 1 } });
  const graph = stitch(
    { a: { schema: 'type Query { a(n: Int): Int }', executable } },
    { digest: (text) => `<${text}>` },
  );
  await graph.run('query Q($n: Int) { a(n: $n) } # hi', { n: 1 }, { context: 'ctx' });
  expect(seen[0]).toMatchObject({
    location: 'a',
    context: 'ctx',
    variables: { n: 1 },
    query: expect.stringContaining('Q_0'),
  });
  const { digest, normalizedDigest, operation } = seen[0].request;
  expect([digest, normalizedDigest, operation.name.value]).toEqual([
    '<query Q($n: Int) { a(n: $n) } # hi>',
    '<query Q($n:Int){a(n:$n)}>',
    'Q',
  ]);
});

it('gives a plan as JSON, with no need for values', async () => {
  const plan = await stitch(shop()).client.plan({
    query: 'query ($id: ID!) { product(id: $id) { stock } }',
  });
  expect(JSON.parse(JSON.stringify(plan))).toEqual(plan);
  expect(plan.steps).toMatchObject([
    { location: 'catalog', after: [], path: [], selection: '{ product(id: $id) { id } }' },
    { location: 'warehouse', after: [0], path: ['product'], lookup: { field: 'stocked' } },
  ]);
});

it.each([
  { aroundRequest: fail('Broken') },
  { onPlan: fail('Broken') },
  { aroundCall: (_, next) => next().then(fail('Broken')) },
])('answers although an instrument throws (%#)', async (instrument) => {
  const graph = stitch(shop(), { instruments: [instrument] });
  expect(await graph.run('{ latest { body } }')).toEqual({ data: { latest: { body: 'Fine' } } });
  expect([graph.calls, graph.logs]).toEqual([['reviews'], ['An instrument threw: Broken']]);
});

it.each([
  [{}, 'either "locations" or "supergraph"'],
  [
    { locations: { a: { schema: 'type Query { a: Int }', executable: {} } } },
    'executable of location "a"',
  ],
  [{ locations: {}, errorHook: [] }, 'errorHook is not an option'],
  [{ locations: {}, planCache: {} }, '"planCache" must be'],
  [{ locations: {}, errorHooks: [() => {}] }, '"errorHooks" must be'],
])('says what is wrong with its options (%#)', (options, words) => {
  expect(() => new StitchingClient(options)).toThrow(words);
});

it('runs a local location that has only mutations', async () => {
  const writer = schemaOf('type Mutation { save: Int }', { Mutation: { save: () => 1 } });
  const client = new StitchingClient({
    locations: { catalog: { schema: shop().catalog }, writer: { schema: writer } },
  });
  expect(await client.execute({ query: 'mutation { save }' })).toEqual({ data: { save: 1 } });
});
