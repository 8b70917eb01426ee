import {
  buildSchema,
  introspectionFromSchema,
  parse,
  printSchema,
  validate,
  validateSchema,
} from 'graphql';
import { elementsOf } from '../../../src/core/supergraph/sdl/elements.js';
import { Supergraph } from '../../../src/core/supergraph/supergraph.js';
import { checkVisibility } from '../../../src/core/supergraph/visibility.js';
import { schemaOf, stitch } from '../../support/stitch.js';

/** A model in which only "staff" sees some elements, and nobody sees others. */
function modelOf(sdl, staffOnly = [], hidden = []) {
  return {
    schema: buildSchema(sdl),
    locations: new Map(),
    entrypoints: new Map(),
    broadcastFields: new Set(),
    disputedDefaults: new Set(),
    visibility: {
      profiles: ['public', 'staff'],
      restricted: new Map(staffOnly.map((coordinate) => [coordinate, ['staff']])),
      hidden: new Set(hidden),
    },
  };
}

const squeeze = (sdl) => sdl.replace(/\s+/g, ' ').trim();

function publicView(sdl, staffOnly, hidden?) {
  const model = modelOf(sdl, staffOnly, hidden);
  expect(checkVisibility(model)).toEqual([]);
  const schema = new Supergraph(model).schemaFor('public');
  expect(validateSchema(schema)).toEqual([]);
  return squeeze(printSchema(schema));
}

describe('schemaFor', () => {
  it('gives the merged schema itself where nothing is hidden, and builds each other once', () => {
    const supergraph = new Supergraph(modelOf('type Query { a: Int b: Int }', ['Query.b']));
    expect(supergraph.schema).toBe(supergraph.model.schema);
    expect(supergraph.schemaFor('staff')).toBe(supergraph.model.schema);
    expect(supergraph.schemaFor('public')).not.toBe(supergraph.model.schema);
    expect(supergraph.schemaFor('public')).toBe(supergraph.schemaFor('public'));
  });

  it('refuses an unknown profile', () => {
    expect(() => new Supergraph(modelOf('type Query { a: Int }')).schemaFor('guest')).toThrow(
      'Unknown visibility profile "guest". The supergraph has "public", "staff".',
    );
  });

  it('hides fields, arguments, input fields and enum values', () => {
    expect(
      publicView(
        'type Query { a(x: In, y: Int): E b: Int } input In { p: Int q: Int } enum E { P Q }',
        ['Query.b', 'Query.a(y:)', 'In.q', 'E.Q'],
      ),
    ).toBe('type Query { a(x: In): E } input In { p: Int } enum E { P }');
  });

  it('hides what uses a hidden type, and then each type left empty', () => {
    expect(
      publicView(
        `type Query { a(level: Level): Int outer: Outer any: Any }
         type Mutation { drop: Secret }
         type Outer { inner: Inner } type Inner { secrets: [Secret!] }
         union Any = Secret type Secret { a: Int } enum Level { TOP }`,
        ['Secret', 'Level.TOP'],
      ),
    ).toBe('type Query { a: Int }');
  });

  it('takes a hidden type out of unions and interface lists', () => {
    expect(
      publicView(
        'type Query { any: Any } union Any = A | B interface I { a: Int } type A implements I { a: Int } type B { b: Int }',
        ['B', 'I'],
      ),
    ).toBe('type Query { any: Any } union Any = A type A { a: Int }');
  });

  it('drops the types that only hidden elements used', () => {
    expect(
      publicView(
        `type Query { a: A find(key: Key): B } input Key { id: Big again: Key } scalar Big
         interface I { id: ID } type A implements I { id: ID } type B implements I { id: ID }`,
        [],
        ['Query.find'],
      ),
    ).toBe('type Query { a: A } interface I { id: ID } type A implements I { id: ID }');
  });

  it('keeps the implementations of a returned interface, and types that nothing ever used', () => {
    expect(
      publicView(
        'type Query { i: I b: B } interface I { id: ID } type B implements I { id: ID } enum Spare { X }',
        ['Query.b'],
      ),
    ).toBe(
      'type Query { i: I } interface I { id: ID } type B implements I { id: ID } enum Spare { X }',
    );
  });

  it('hides a directive, and the arguments of one that have a hidden type', () => {
    expect(
      publicView(
        'directive @tag(name: String) on OBJECT directive @as(role: Role, n: Int) on FIELD enum Role { A } type Query { a: Int }',
        ['Role'],
        ['@tag'],
      ),
    ).toBe('directive @as(n: Int) on FIELD type Query { a: Int }');
  });

  it('keeps hidden enum values and input fields out of defaults', () => {
    const sdl = `type Query { a(e: [E] = [OPEN, SECRET], f: In = { n: 1, secret: 2 }, g: In = { e: SECRET }): Int }
      input In { n: Int secret: Int e: E } enum E { OPEN SECRET }`;
    const supergraph = new Supergraph(modelOf(sdl, ['E.SECRET', 'In.secret']));
    expect(supergraph.toSDL({ visibilityProfile: 'public' })).toContain(
      'a(e: [E], f: In = { n: 1 }, g: In): Int',
    );
    expect(JSON.stringify(introspectionFromSchema(supergraph.schemaFor('public')))).not.toMatch(
      /secret/i,
    );
  });

  it('keeps AST nodes and extensions', () => {
    const model = modelOf('type Query { a: Int b: Int }', ['Query.b']);
    const whole = model.schema.getQueryType().getFields().a;
    whole.extensions = { complexity: 3 };
    const shown = new Supergraph(model).schemaFor('public').getQueryType().getFields().a;
    expect(shown.astNode).toBe(whole.astNode);
    expect(shown.extensions).toEqual({ complexity: 3 });
  });

  it('does not suggest a hidden field', () => {
    const supergraph = new Supergraph(
      modelOf('type Query { a: Int salary: Int }', ['Query.salary']),
    );
    const messages = (schema) =>
      validate(schema, parse('{ salari }')).map(({ message }) => message);
    expect(messages(supergraph.schema)).toEqual([
      expect.stringContaining('Did you mean "salary"?'),
    ]);
    expect(messages(supergraph.schemaFor('public'))).toEqual([
      'Cannot query field "salari" on type "Query".',
    ]);
  });
});

describe('checkVisibility', () => {
  const withInterface =
    'type Query { i: I } interface I { a(x: Int): Int b: Int } type T implements I { a(x: Int): Int b: Int }';

  it.each([
    [
      'type Query { a(x: Int!): Int }',
      'Query.a(x:)',
      'Query.a(x:)',
      'Make it optional, or hide Query.a too.',
    ],
    [
      'type Query { a(x: E!): Int } enum E { A }',
      'E',
      'Query.a(x:)',
      'it or its type is hidden from the profile "public"',
    ],
    [
      'type Query { a(x: In): Int } input In { a: Int b: Int! }',
      'In.b',
      'In.b',
      'In.b is required',
    ],
    [
      'type Query { a(x: E! = B): Int } enum E { A B }',
      'E.B',
      'Query.a(x:)',
      'names an enum value that is hidden',
    ],
    ['type Query { a: Int }', 'Query.a', 'Query', 'Every field of Query is hidden'],
    [withInterface, 'T.b', 'T.b', 'Hide I.b too, or show both.'],
    [withInterface, 'T.a(x:)', 'T.a(x:)', 'Hide I.a(x:) too, or show both.'],
  ])('reports %s without %s', (sdl, staffOnly, coordinate, message) => {
    expect(checkVisibility(modelOf(sdl, [staffOnly]))).toEqual([
      { coordinate, message: expect.stringContaining(message) },
    ]);
  });

  it('passes only what leaves a valid schema, whichever one or two elements are hidden', () => {
    const sdl = `
      directive @as(role: E! = A, by: In) on FIELD
      enum E { A B } input In { e: E! = B n: Int! self: In } input One @oneOf { a: Int b: E }
      interface I { id: ID } interface J implements I { id: ID u(x: Int! = 1, e: E): U i: I }
      type T implements J & I { id: ID u(x: Int!, e: E, more: E! = A): T i: J } type S { s: Int }
      union U = T | S type Mutation { m(one: One): S }
      type Query { j(in: In = { n: 1, e: A }): J u: U }`;
    const base = modelOf(sdl);
    const coordinates = [...elementsOf(base.schema)].map(([coordinate]) => coordinate);
    const passing = coordinates
      .flatMap((first, index) => coordinates.slice(index).map((second) => new Set([first, second])))
      .map((hidden) => ({ ...base, visibility: { profiles: [], restricted: new Map(), hidden } }))
      .filter((model) => checkVisibility(model).length === 0);
    expect(passing.length).toBeGreaterThan(200);
    for (const model of passing) {
      const { schema } = new Supergraph(model);
      expect([model.visibility.hidden, validateSchema(schema)]).toEqual([
        model.visibility.hidden,
        [],
      ]);
      expect(() => printSchema(schema)).not.toThrow();
    }
  });

  it('lets a hidden argument be non-null if it has a default', () => {
    expect(publicView('type Query { a(x: Int! = 1): Int }', ['Query.a(x:)'])).toBe(
      'type Query { a: Int }',
    );
  });

  it('says once what is wrong for every request', () => {
    expect(checkVisibility(modelOf('type Query { a(x: Int!): Int }', [], ['Query.a(x:)']))).toEqual(
      [{ coordinate: 'Query.a(x:)', message: expect.stringContaining('hidden from clients') }],
    );
  });
});

describe('a stitched graph with profiles', () => {
  const staffOnly = '@visibility(profiles: ["staff"])';
  const graph = () =>
    stitch(
      {
        catalog: schemaOf(
          `type Product { id: ID! ${staffOnly} name: String @visibility(profiles: ["public", "staff"]) draft: Int @visibility(profiles: []) state: State }
           enum State { LIVE RECALLED ${staffOnly} }
           union Found = Product | Memo type Memo ${staffOnly} { text: String }
           type Query { product(id: ID): Product @stitch(key: "id") found: [Found] }`,
          {
            Query: {
              product: () => ({ id: '1', name: 'Kettle', draft: 2, state: 'RECALLED' }),
              found: () => [{ __typename: 'Memo', text: 'secret' }],
            },
          },
        ),
        stock: schemaOf(
          `type Product { id: ID! name: String ${staffOnly} count: Int }
           type Query { stocked(id: ID!): Product @stitch(key: "id") ${staffOnly} }`,
          { Query: { stocked: (_, { id }) => ({ id, count: 7 }) } },
        ),
      },
      { composition: { visibilityProfiles: ['public', 'staff'] } },
    );
  const asPublic = (query) => graph().run(query, {}, { visibilityProfile: 'public' });

  it('joins by a hidden key through a hidden lookup', async () => {
    expect(await asPublic('{ product { count } }')).toEqual({ data: { product: { count: 7 } } });
  });

  it('intersects the lists of locations', async () => {
    expect((await asPublic('{ product { name } }')).errors[0].message).toMatch(
      /^Cannot query field "name"/,
    );
  });

  it('shows an element with an empty list only to a request with no profile', async () => {
    const query = '{ product { draft } }';
    expect(await graph().run(query)).toEqual({ data: { product: { draft: 2 } } });
    expect(await graph().run(query, {}, { visibilityProfile: 'staff' })).not.toHaveProperty('data');
  });

  it('keeps hidden types and enum values out of results', async () => {
    const result = await asPublic('{ product { state } found { __typename } }');
    expect(result.data).toEqual({ product: { state: null }, found: [null] });
    expect(JSON.stringify(result)).not.toMatch(/RECALLED|Memo/);
  });

  it('shows none of the directives that describe the graph', async () => {
    const { data } = await graph().run('{ __schema { directives { name } } }');
    expect(JSON.stringify(data)).not.toMatch(/stitch|visibility|source/);
  });
});
