import { compose, StitchingClient } from '../../src/core/index.js';
import { asUtf16, project, useProjects } from './project.js';

useProjects();

const graph = (catalog = 'catalog') =>
  compose(
    {
      [catalog]: {
        schema:
          'type Product { id: ID! } type Query { products(like: String): [Product] secret: Int @visibility(profiles: []) }',
      },
      prices: {
        schema:
          'type Product { id: ID! price: Int } type Query { prices(ids: [ID!]!): [Product]! @stitch(key: "id", internal: true) }',
      },
      weights: {
        schema:
          'type Product { id: ID! weight: Int } type Query { weight(id: ID!): Product @stitch(key: "id", internal: true) }',
      },
      shipping: {
        schema: `type Product { id: ID! shipping: Int @computed(fields: "price weight") } scalar Key
        type Query { quotes(keys: [Key!]!): [Product]! @stitch(key: "id", arguments: "keys: $", internal: true) }`,
      },
    },
    { visibilityProfiles: ['public'] },
  ).toSDL();
const withQuery = (query, files = {}) =>
  project({ 'super.graphql': graph(), 'query.graphql': query, ...files });
const PLAN = 'plan super.graphql query.graphql';

describe('plan', () => {
  it('prints a tree, and names each step that a step waits for', async () => {
    const { code, stdout } = await withQuery(
      asUtf16('# Costs\nquery Costs { products { shipping } }'),
    ).run(PLAN);
    expect(code).toBe(0);
    expect(stdout.split('\n').filter((line) => !line.includes('{'))).toEqual([
      'query Costs',
      '└─ #0 catalog: Query',
      '   ├─ #1 prices: Product at products, by prices(id)',
      '   └─ #2 weights: Product at products, by weight(id) for each',
      '      └─ #3 shipping: Product at products, by quotes(id), given price weight, after #0 and #1 and #2',
      '',
    ]);
  });

  it("gives the engine's own plan as JSON", async () => {
    const query = '{ products { price } }';
    const executables = Object.fromEntries(
      ['catalog', 'prices', 'weights', 'shipping'].map((name) => [name, () => ({})]),
    );
    const plan = await new StitchingClient({ supergraph: graph(), executables }).plan({ query });
    expect(await withQuery(query).json(PLAN)).toEqual({ code: 0, ok: true, plan });
  });

  it('keeps text as text in Mermaid', async () => {
    const { run } = withQuery('{ products(like: "\\"]; <b>`#x;") { price } }', {
      'super.graphql': graph('a"]\nclick <i>'),
    });
    const lines = (await run(`${PLAN} --format mermaid`)).stdout.trimEnd().split('\n');
    expect(lines).toEqual([
      'flowchart TD',
      '  request(["query"])',
      expect.stringContaining('step0["#35;0 a#34;#93;#10;click #60;i#62;'),
      expect.stringContaining('step1['),
      '  request --> step0',
      '  step0 --> step1',
    ]);
    expect(lines[2]).toMatch(/^ {2}step0\["[^"<>`]*<br>[^"<>`]*"\]$/);
  });

  it('reads standard input, and needs only the variables of conditions', async () => {
    const { run } = withQuery('', { 'vars.json': '{ "full": true } // all of it' });
    const query =
      'query ($full: Boolean!, $like: String!) { products(like: $like) { id price @include(if: $full) } }';
    expect((await run('plan super.graphql - --variables vars.json', query)).stdout).toContain(
      'prices',
    );
    expect(await run('plan super.graphql - --variables {"full":false}', query)).toMatchObject({
      code: 0,
      stdout: expect.not.stringContaining('prices'),
    });
    expect(await run('plan super.graphql -', query)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--variables'),
    });
  });

  it('asks which of several operations is meant', async () => {
    const { run } = withQuery('query A { secret } query B { products { id } }');
    expect(await run(PLAN)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--operation'),
    });
    expect((await run(`${PLAN} --operation B`)).stdout).toMatch(/^query B\n/);
  });

  it('exits with 1 for an operation that its profile cannot run', async () => {
    expect(await withQuery('{\n  secret\n}').run(`${PLAN} --profile public`)).toEqual({
      code: 1,
      stdout: '',
      stderr: 'query.graphql:2: Cannot query field "secret" on type "Query".\n',
    });
  });
});
