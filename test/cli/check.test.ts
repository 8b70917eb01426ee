import { compose } from '../../src/core/index.js';
import { asUtf16, project, useProjects } from './project.js';

useProjects();

const schema = `
  scalar Json
  enum Size { SMALL LARGE }
  input Filter { size: Size text: String }
  type Product { id: ID! name: String! price: Int photo(options: Json = { crop: true }): String }
  type Query { products(first: Int, filter: Filter): [Product] }
  type Mutation { clear: Boolean }
`;
const supergraph = (sdl, visibilityProfiles = ['public', 'staff']) =>
  compose({ catalog: { schema: sdl } }, { visibilityProfiles }).toSDL();
const changing = (from, to, files = {}) =>
  project({
    'old.graphql': supergraph(schema),
    'new.graphql': supergraph(schema.replace(from, to)),
    ...files,
  });
const CHECK = 'check old.graphql new.graphql';

describe('check, between two supergraphs', () => {
  it('passes additions, and notes those that may surprise', async () => {
    expect(await changing('LARGE', 'LARGE HUGE').json(CHECK)).toMatchObject({
      code: 0,
      breaking: [],
      dangerous: [{ code: 'VALUE_ADDED_TO_ENUM' }],
    });
  });

  it('reports a removed field once, whatever profiles saw it', async () => {
    expect(await changing('price: Int', '').run(CHECK)).toEqual({
      code: 1,
      stdout: expect.stringMatching(
        /^Breaking changes:\n {2}.*Product\.price was removed\.\n\n1 breaking change\.\n$/,
      ),
      stderr: '',
    });
  });

  it('reports a field that one profile has lost', async () => {
    const { json } = changing('price: Int', 'price: Int @visibility(profiles: ["staff"])');
    expect(await json(CHECK)).toMatchObject({
      code: 1,
      breaking: [{ code: 'FIELD_REMOVED', profile: 'public' }],
    });
    expect(await json(`${CHECK} --profile staff`)).toMatchObject({ code: 0, breaking: [] });
  });

  it('reports a removed profile, which no option lets pass', async () => {
    const { json } = changing('', '', {
      'new.graphql': supergraph(schema, ['staff']),
      'a.graphql': '{ products { id } }',
    });
    expect(await json(`${CHECK} --operations a.graphql --allow-unused`)).toMatchObject({
      code: 1,
      breaking: [{ code: 'PROFILE_REMOVED', profile: 'public' }],
    });
  });
});

describe('check --operations', () => {
  const consumers = {
    'web/list.graphql': asUtf16(
      '# The list\nquery List { products { ...Card } }\nquery Ids { products { id } }',
    ),
    'web/parts/card.gql': 'fragment Card on Product {\n  name\n  price\n}',
    'web/words.json': { title: 'Products', greeting: '{name}, hello' },
    'web/node_modules/x/bad.graphql': '{',
    'ios.json': {
      format: 'apollo-persisted-query-manifest',
      version: 1,
      operations: [
        { id: 'a1', body: 'query Names { products { name } }' },
        { id: 'b2', body: 'query Prices { products { cost: price } }' },
      ],
    },
    'relay.json': '// Written by the compiler\n{\n  "c3": "{ products { price } }",\n}',
  };
  const all = '--operations web --operations ios.json --operations android=relay.json';

  it('says whose operation breaks, on which field, and where', async () => {
    const { code, broken, operations } = await changing('price: Int', '', consumers).json(
      `${CHECK} ${all}`,
    );
    const fault = {
      coordinate: 'Product.price',
      message: expect.stringContaining('Cannot query field "price"'),
    };
    expect({ code, operations }).toEqual({ code: 1, operations: 5 });
    expect(broken).toEqual([
      { ...fault, consumer: 'web', operation: 'List', file: 'web/parts/card.gql', line: 3 },
      { ...fault, consumer: 'ios', operation: 'Prices', id: 'b2', file: 'ios.json', line: 11 },
      { ...fault, consumer: 'android', id: 'c3', file: 'relay.json', line: 3 },
    ]);
  });

  it('passes a breaking change that nobody meets only with --allow-unused', async () => {
    const { run } = changing('type Mutation { clear: Boolean }', '', consumers);
    expect((await run(`${CHECK} ${all}`)).code).toBe(1);
    expect((await run(`${CHECK} ${all} --allow-unused`)).code).toBe(0);
  });

  it.each([
    ['name: String!', 'name: String', '{ products { name } }', 'Product.name'],
    ['price: Int', 'price: Float', '{ products { price } }', 'Product.price'],
    ['first: Int, ', '', '{ products(first: 1) { id } }', 'Query.products'],
    [
      'first: Int',
      'first: Int!',
      'query ($n: Int) { products(first: $n) { id } }',
      'Query.products',
    ],
    ['SMALL LARGE', 'SMALL', 'query ($f: Filter) { products(filter: $f) { id } }', 'Size.LARGE'],
    ['text: String', '', 'query ($f: Filter) { products(filter: $f) { id } }', 'Filter.text'],
    [
      'text: String',
      'text: String!',
      'query ($f: Filter) { products(filter: $f) { id } }',
      'Filter.text',
    ],
    [
      'text: String',
      'text: String shop: ID!',
      'query ($f: Filter) { products(filter: $f) { id } }',
      'Filter.shop',
    ],
    ['type Mutation { clear: Boolean }', '', 'mutation { clear }', undefined],
  ])('finds that %s becoming "%s" breaks %s', async (from, to, operation, coordinate) => {
    const { code, broken } = await changing(from, to, { 'a.graphql': operation }).json(
      `${CHECK} --operations a.graphql --allow-unused`,
    );
    expect({ code, coordinates: broken.map((fault) => fault.coordinate) }).toEqual({
      code: 1,
      coordinates: [coordinate],
    });
  });

  it('does not blame the new graph for what was already invalid', async () => {
    const { json } = changing('price: Int', 'price: Int!', {
      'a.graphql': '{ products { price liked @client } }',
    });
    const { code, broken, alreadyInvalid } = await json(`${CHECK} --operations a.graphql`);
    expect([code, broken.length, alreadyInvalid.length]).toEqual([0, 0, 2]);
  });

  it('checks operations against one supergraph, under a profile', async () => {
    const { run } = changing(
      'price: Int',
      'price: Int @visibility(profiles: ["staff"])',
      consumers,
    );
    expect((await run(`check new.graphql ${all}`)).code).toBe(0);
    expect(await run('check new.graphql --operations web --profile public')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('web: List on Product.price (web/parts/card.gql:3)'),
    });
  });

  it.each([
    ['a.graphql', '\n{ products { }', 'a.graphql:2: Syntax Error'],
    ['a.graphql', '# Nothing', 'a.graphql: There are no operations here.'],
    ['a.json', '{\n"a": "{ products" }', 'a.json:2: The operation "a" is not GraphQL.'],
    ['a.json', '{ "operations": [\n{ "id": "a" }] }', 'a.json:2: The operation "a" has no text.'],
    ['a.json', '[]', 'a.json: This is not a manifest.'],
  ])('refuses a bad %s (%#)', async (file, content, message) => {
    expect(
      await changing('', '', { [file]: content }).run(`${CHECK} --operations ${file}`),
    ).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
