import { compose } from '../../../src/core/index.js';
import { printSchema } from 'graphql';
import { composed, fault, faultsOf, heldBy, typeOf, usesOn } from './composing.js';

describe('root types', () => {
  it('merge whatever their local names', () => {
    const graph = composed({
      a: `schema { query: Reads, mutation: Writes, subscription: Events }
          type Reads { a: Int, again: Reads! } type Writes { set: Int } type Events { tick: Int }`,
      b: 'type Query { b: Int }',
    });
    expect(typeOf(graph, 'Query')).toBe('type Query { a: Int again: Query! b: Int }');
    expect(graph.schema.getMutationType().name).toBe('Mutation');
    expect(graph.schema.getSubscriptionType().name).toBe('Subscription');
    expect(heldBy(graph, 'a', 'Query').localName).toBe('Reads');
    expect(heldBy(graph, 'a', 'Query').fields.get('again').type).toBe('Query!');
  });

  it('take the names that the options give', () => {
    const { schema } = composed(
      { a: 'type Query { a: Int } type Mutation { b: Int } type Subscription { c: Int }' },
      { queryName: 'Q', mutationName: 'M', subscriptionName: 'S' },
    );
    const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
    expect(roots.map(String)).toEqual(['Q', 'M', 'S']);
  });

  it('may be lacking in a location', () => {
    const graph = composed({ a: 'type Mutation { set: Int }', b: 'type Query { get: Int }' });
    expect([...graph.model.locations.get('a').types.keys()]).toEqual(['Mutation']);
  });

  it('must leave clients a query', () => {
    expect(faultsOf({ a: 'type Mutation { set: Int }' })).toEqual([
      fault('EMPTY_QUERY', 'Query', ['a'], 'add a query'),
    ]);
  });

  describe('beside an ordinary type named Subscription', () => {
    const billing =
      'schema { query: Query } type Query { mine: Subscription } type Subscription { id: ID }';
    const events = 'type Subscription { tick: Int }';

    it('leave it ordinary', () => {
      expect(composed({ billing }).schema.getSubscriptionType()).toBeUndefined();
    });

    it('refuse to merge with it, until they have another name', () => {
      expect(faultsOf({ billing, events })).toEqual([
        fault('ROOT_NAME_CONFLICT', 'Subscription', ['billing', 'events'], 'subscriptionName'),
      ]);
      const graph = composed({ billing, events }, { subscriptionName: 'Events' });
      expect(typeOf(graph, 'Events')).toBe('type Events { tick: Int }');
    });
  });
});

describe('a root field in several locations', () => {
  const locations = {
    a: 'type Query { me: ID, onlyA: ID } type Mutation { ping: ID }',
    b: 'type Query { me: ID } type Mutation { ping: ID }',
  };

  it('goes to the last', () => {
    expect([...composed(locations).model.entrypoints]).toEqual([
      ['Query.me', 'b'],
      ['Mutation.ping', 'b'],
    ]);
  });

  it('goes where rootEntrypoints says', () => {
    const { model } = composed(locations, { rootEntrypoints: { 'Query.me': 'a' } });
    expect(model.entrypoints.get('Query.me')).toBe('a');
  });

  it('cannot be sent to a location without it', () => {
    const rootEntrypoints = { 'Query.onlyA': 'b', 'Query.you': 'a' };
    expect(faultsOf(locations, { rootEntrypoints })).toEqual([
      fault('INVALID_OPTION', 'Query.onlyA', ['a'], 'Choose from a'),
      fault('INVALID_OPTION', 'Query.you', [], 'no root field'),
    ]);
  });
});

describe('fields', () => {
  const withField = (a, b) => ({ a: `type Query { f: ${a} }`, b: `type Query { f: ${b} }` });

  it.each([
    ['Int!', 'Int!', 'Int!'],
    ['Int!', 'Int', 'Int'],
    ['[Int!]', '[Int]!', '[Int]'],
    ['[[Int!]!]!', '[[Int!]]!', '[[Int!]]!'],
  ])('are nullable at each level where any location is: %s and %s', (a, b, merged) => {
    const graph = composed(withField(a, b));
    expect(typeOf(graph, 'Query')).toBe(`type Query { f: ${merged} }`);
    expect(heldBy(graph, 'a', 'Query').fields.get('f').type).toBe(a);
  });

  it.each([
    ['Int', 'String'],
    ['Int', '[Int]'],
    ['[Int]', '[[Int]]'],
  ])('must agree on named type and list shape: %s and %s', (a, b) => {
    expect(faultsOf(withField(a, b))).toEqual([
      fault('FIELD_TYPE_CONFLICT', 'Query.f', ['a', 'b'], `is ${a} in a and ${b} in b`),
    ]);
  });

  it('of objects and interfaces are those of all locations', () => {
    const graph = composed({
      a: `type Query { a(id: ID!): Book @stitch(key: "id") }
          interface Item { id: ID!, title: String } type Book implements Item { id: ID!, title: String }`,
      b: `type Query { b(id: ID!): Book @stitch(key: "id") }
          interface Item { id: ID!, price: Int } type Book implements Item { id: ID!, price: Int }`,
    });
    expect(typeOf(graph, 'Item')).toBe('interface Item { id: ID! title: String price: Int }');
    expect(typeOf(graph, 'Book')).toBe(
      'type Book implements Item { id: ID! title: String price: Int }',
    );
  });

  it('may have the names of what every JavaScript object has', () => {
    const sdl =
      'type Query { constructor(toString: Int): valueOf } enum valueOf { hasOwnProperty }';
    expect(typeOf(composed({ a: sdl, b: sdl }), 'Query')).toBe(
      'type Query { constructor(toString: Int): valueOf }',
    );
  });
});

describe.each([
  ['arguments', (inputs) => `type Query { f(${inputs}): Int }`, 'Query', 'Query.f(x:)'],
  [
    'input fields',
    (inputs) => `input In { ${inputs} } type Query { f(in: In): Int }`,
    'In',
    'In.x',
  ],
])('%s', (_, sdl, typeName, coordinate) => {
  const merge = (a, b) => composed({ a: sdl(a), b: sdl(b) });
  const inputsOf = (graph) =>
    /[({] ?(\w+:.*?) ?[)}]/.exec(typeOf(graph, typeName))[1].replace(/,/g, '');

  it('are those in every location that has the parent', () => {
    expect(inputsOf(merge('k: ID, x: Int, y: Int! = 1', 'k: ID, z: Int'))).toBe('k: ID');
  });

  it('are non-null at each level where any location is', () => {
    expect(inputsOf(merge('x: [Int!]', 'x: [Int]!'))).toBe('x: [Int!]!');
  });

  it('cannot be dropped where they are required', () => {
    expect(faultsOf({ a: sdl('k: ID, x: Int!'), b: sdl('k: ID') })).toEqual([
      fault('REQUIRED_INPUT_MISSING', coordinate, ['a', 'b'], 'required in a, but missing in b'),
    ]);
  });

  it('must agree on their type', () => {
    expect(faultsOf({ a: sdl('x: Int'), b: sdl('x: [Int]') })).toEqual([
      fault(expect.stringMatching(/_TYPE_CONFLICT$/), coordinate, ['a', 'b']),
    ]);
  });

  it.each([
    ['x: Int = 1', 'x: Int = 2', 'x: Int = 1', true],
    ['x: Int', 'x: Int = 2', 'x: Int = 2', true],
    ['x: Int!', 'x: Int = 2', 'x: Int! = 2', true],
    ['x: Int = 1', 'x: Int = 1', 'x: Int = 1', false],
    ['x: Int = null', 'x: Int!', 'x: Int!', false],
  ])('take the first default, and note a dispute: %s and %s', (a, b, merged, isDisputed) => {
    const graph = merge(a, b);
    expect(inputsOf(graph)).toBe(merged);
    expect([...graph.model.disputedDefaults]).toEqual(isDisputed ? [coordinate] : []);
  });

  it('are not deprecated while a location requires them', () => {
    expect(inputsOf(merge('x: Int @deprecated', 'x: Int!'))).toBe('x: Int!');
  });
});

describe('inputs', () => {
  it('cannot be left empty', () => {
    expect(
      faultsOf({
        a: 'input In { x: Int } type Query { a(in: In): Int }',
        b: 'input In { y: Int } type Query { b(in: In): Int }',
      }),
    ).toEqual([fault('EMPTY_TYPE', 'In', ['a', 'b'], 'no field')]);
  });

  it('keep @oneOf', () => {
    const graph = composed({
      a: 'input By { id: ID, sku: ID } type Query { a(by: By): Int }',
      b: 'input By @oneOf { id: ID, sku: ID } type Query { b(by: By): Int }',
    });
    expect(graph.schema.getType('By').isOneOf).toBe(true);
  });

  it('do not dispute a default for the order of its fields', () => {
    const sdl = (value) => `input In { x: Int, y: Int } type Query { f(in: In = ${value}): Int }`;
    const { model } = composed({ a: sdl('{ x: 1, y: 2 }'), b: sdl('{ y: 2, x: 1 }') });
    expect(model.disputedDefaults.size).toBe(0);
  });
});

describe('enums', () => {
  const a = 'enum Size { S M } type Query { a: Size }';

  it('have all values, if they are only output', () => {
    const graph = composed({ a, b: 'enum Size { M L } type Query { b: Size }' });
    expect(typeOf(graph, 'Size')).toBe('enum Size { S M L }');
  });

  it.each([
    ['an argument', 'type Query { b(size: [Size!]): Int }'],
    ['an input field', 'input In { size: Size } type Query { b(in: In): Int }'],
    ['the argument of a directive', 'directive @fit(size: Size) on FIELD'],
  ])('have the common values, if one is %s anywhere', (_, use) => {
    expect(typeOf(composed({ a, b: `enum Size { M L } ${use}` }), 'Size')).toBe('enum Size { M }');
  });

  it('cannot be left empty', () => {
    expect(faultsOf({ a, b: 'enum Size { L } type Query { b(size: Size): Int }' })).toEqual([
      fault('EMPTY_TYPE', 'Size', ['a', 'b'], 'no value'),
    ]);
  });

  it('cannot lose a value that is a default', () => {
    expect(faultsOf({ a, b: 'enum Size { M L } type Query { b(size: Size = L): Int }' })).toEqual([
      fault('INVALID_DEFAULT', 'Query.b(size:)', ['b'], 'the default L'),
    ]);
  });
});

describe('unions and interfaces', () => {
  it('have all members, and each location keeps its own', () => {
    const graph = composed({
      a: 'union U = A interface I { id: ID } type A implements I { id: ID } type Query { a: U }',
      b: 'union U = B interface I { id: ID } type B implements I { id: ID } type Query { b: U }',
    });
    expect(typeOf(graph, 'U')).toBe('union U = A | B');
    expect([...heldBy(graph, 'a', 'U').possibleTypes]).toEqual(['A']);
    expect([...heldBy(graph, 'b', 'I').possibleTypes]).toEqual(['B']);
  });

  it('give an object the interfaces of all locations, and what those implement', () => {
    const graph = composed({
      a: 'interface Item { id: ID } type Book implements Item { id: ID } type Query { a: Book }',
      b: `interface Node { id: ID } interface Item implements Node { id: ID }
          interface Sold { id: ID } type Book implements Sold { id: ID } type Query { b: Book }`,
    });
    expect(typeOf(graph, 'Book')).toBe('type Book implements Item & Sold & Node { id: ID }');
  });

  it.each([
    ['lacks a field', 'id: ID!, name: String', 'name', 'has no field name'],
    ['has become nullable', 'id: ID!', 'id', 'its field is ID where the interface has ID!'],
  ])('refuse an object that %s', (_, fields, field, text) => {
    const bookInB = field === 'id' ? 'type Book { id: ID }' : '';
    expect(
      faultsOf({
        a: 'interface Item { id: ID! } type Book implements Item { id: ID! } type Query { a: Item }',
        b: `interface Item { ${fields} } ${bookInB} type Query { b: Item }`,
      }),
    ).toEqual([fault('INTERFACE_MISMATCH', `Book.${field}`, ['a', 'b'], text)]);
  });

  it('refuse an object that has lost an argument of its interface', () => {
    expect(
      faultsOf({
        a: 'interface Item { f(x: Int): ID } type Book implements Item { f(x: Int): ID } type Query { a: Item }',
        b: 'type Book { f: ID } type Query { b: Book }',
      }),
    ).toEqual([fault('INTERFACE_MISMATCH', 'Book.f', ['a', 'b'], 'does not take x: Int')]);
  });
});

describe('scalars', () => {
  it('merge by name, keep @specifiedBy and pass values through', () => {
    const { schema } = composed({
      a: 'scalar Json type Query { a: Json }',
      b: 'scalar Json @specifiedBy(url: "https://example.com/json") type Query { b: Json }',
    });
    const json = schema.getType('Json');
    const value = { any: ['shape'] };
    expect(json.specifiedByURL).toBe('https://example.com/json');
    expect(json.serialize(json.parseValue(value))).toBe(value);
  });
});

describe('directives', () => {
  const usesOnField = (graph) => usesOn(graph.schema.getQueryType().getFields().f);

  it('merge their definitions by name', () => {
    const graph = composed({
      a: 'directive @cache(ttl: Int, scope: ID) on FIELD | OBJECT type Query { a: Int }',
      b: 'directive @cache(ttl: Int!) repeatable on QUERY type Query { b: Int }',
      c: 'directive @note on OBJECT type Query { c: Int }',
    });
    expect(printSchema(graph.schema)).toContain(
      'directive @cache(ttl: Int!) repeatable on FIELD | OBJECT | QUERY',
    );
    const executable = [...graph.model.locations.values()].map(({ directives }) => [...directives]);
    expect(executable).toEqual([[['cache', ['FIELD']]], [['cache', ['QUERY']]], []]);
  });

  it('merge their uses by name, with the first value of each argument', () => {
    const definition = 'directive @cache(ttl: Int, scope: ID) on FIELD_DEFINITION';
    const graph = composed({
      a: `${definition} type Query { f: Int @cache(ttl: 1) }`,
      b: `${definition} type Query { f: Int @cache(ttl: 2, scope: "me") @beta }`,
    });
    expect(usesOnField(graph)).toEqual(['@cache(ttl: 1, scope: "me")', '@beta']);
  });

  it('keep each distinct use of a repeatable one', () => {
    const definition = 'directive @label(as: ID) repeatable on FIELD_DEFINITION';
    const graph = composed({
      a: `${definition} type Query { f: Int @label(as: "x") @label(as: "y") }`,
      b: `${definition} type Query { f: Int @label(as: "y") @label(as: "z") }`,
    });
    expect(usesOnField(graph)).toEqual(['@label(as: "x")', '@label(as: "y")', '@label(as: "z")']);
  });

  it('do not include those that steer composition, nor @defer', () => {
    const graph = composed({
      a: `directive @stitch(key: String!) repeatable on FIELD_DEFINITION
          directive @visibility(profiles: [String!]!) on FIELD_DEFINITION
          directive @defer on INLINE_FRAGMENT
          type T { id: ID } type Query { f(id: ID): T @stitch(key: "id") @visibility(profiles: ["x"]) }`,
    });
    expect(printSchema(graph.model.schema)).not.toContain('directive');
    expect(usesOnField(graph)).toEqual([]);
  });
});

describe('descriptions, deprecations, defaults and directive arguments', () => {
  const sdl = (n, size) => `
    directive @cache(ttl: Int) on FIELD_DEFINITION
    enum Size { S M L }
    type Query { "About ${n}" f(size: Size = ${size}): Int @deprecated(reason: "Why ${n}") @cache(ttl: ${n}) }`;
  const bare = 'enum Size { S M L } type Query { f(size: Size): Int }';
  const locations = { a: bare, b: sdl(1, 'S'), c: sdl(2, 'M') };
  const summary = ({ schema }) => {
    const field = schema.getQueryType().getFields().f;
    const size = field.args[0].astNode.defaultValue?.value;
    return [field.description, field.deprecationReason, size, usesOn(field).at(-1)];
  };

  it('are the first that is set', () => {
    expect(summary(composed(locations))).toEqual(['About 1', 'Why 1', 'S', '@cache(ttl: 1)']);
  });

  it("are the result of the user's mergers", () => {
    const calls = [];
    const answer = (result) => (values, info) => (calls.push([values, info]), result);
    const graph = composed(locations, {
      descriptionMerger: answer('Both'),
      deprecationMerger: answer(undefined),
      defaultValueMerger: answer('L'),
      directiveArgumentMerger: answer(3),
    });

    expect(summary(graph)).toEqual(['Both', undefined, 'L', '@cache(ttl: 3)']);
    const field = { typeName: 'Query', fieldName: 'f' };
    expect(calls).toEqual([
      [{ b: 'About 1', c: 'About 2' }, field],
      [{ b: 'Why 1', c: 'Why 2' }, field],
      [
        { b: 1, c: 2 },
        { ...field, directiveName: 'cache', directiveArgumentName: 'ttl' },
      ],
      [
        { b: 'S', c: 'M' },
        { ...field, argumentName: 'size' },
      ],
    ]);
  });

  it('are a fault where a merger throws, or gives what the type refuses', () => {
    const deprecationMerger = () => {
      throw new Error('No agreement.');
    };
    expect(faultsOf(locations, { deprecationMerger, defaultValueMerger: () => 'XL' })).toEqual([
      fault(
        'MERGER_FAILED',
        'Query.f',
        ['b', 'c'],
        'deprecationMerger failed on Query.f: No agreement.',
      ),
      fault('INVALID_DEFAULT', 'Query.f(size:)', ['a', 'b', 'c'], 'XL'),
    ]);
  });
});

describe('faults', () => {
  it('include one name with two kinds', () => {
    expect(
      faultsOf({
        a: 'enum T { X } type Query { a: T }',
        b: 'type T { x: ID } type Query { b: T }',
      }),
    ).toEqual([fault('TYPE_KIND_CONFLICT', 'T', ['a', 'b'], 'an enum in a and an object in b')]);
  });

  it.each([
    [
      'input T { x: ID } type Query { a(t: T): ID }',
      'interface T { x: ID } type O implements T { x: ID } type Query { b: T }',
    ],
    [
      'type T { id: ID } type Query { a: T }',
      'input T { id: ID } type O { id: ID } type Query { b(t: T = { id: 1 }): O @stitch(key: "id") }',
    ],
    [
      'scalar T type Query { a: T }',
      'type T { id: ID } union U = T type Query { b(id: ID): U @stitch(key: "id") }',
    ],
  ])('of kind bring no others in their wake: %s', (a, b) => {
    for (const locations of [
      { a, b },
      { b, a },
    ]) {
      expect(faultsOf(locations).map(({ code }) => code)).toEqual(['TYPE_KIND_CONFLICT']);
    }
  });

  it('include whatever else GraphQL refuses', () => {
    expect(
      faultsOf({
        a: 'input By @oneOf { id: ID } type Query { a(by: By): Int }',
        b: 'input By { id: ID! } type Query { b(by: By): Int }',
      }),
    ).toEqual([fault('INVALID_MERGED_SCHEMA', 'By.id', ['a', 'b'], 'must be nullable')]);
  });

  it('all come in one error', () => {
    const run = () =>
      composed({
        a: 'enum T { X } type Query { f: Int, g(x: Int!): T }',
        b: 'scalar T type Query { f: ID, g: T }',
      });
    expect(run).toThrow(
      [
        'The locations do not compose (3 faults):',
        '- [TYPE_KIND_CONFLICT] T is an enum in a and a scalar in b. Give it one kind everywhere, or rename one of them.',
        '- [FIELD_TYPE_CONFLICT] Query.f is Int in a and ID in b. Give it the same named type and list shape everywhere: only nullability may differ.',
        '- [REQUIRED_INPUT_MISSING] Query.g(x:) is required in a, but missing in b. Add it to b, or make it optional.',
      ].join('\n'),
    );
  });

  it.each([
    [{ rootEntryPoints: {} }, 'rootEntryPoints', 'is not an option'],
    [{ stitchDirective: '@stitch' }, 'stitchDirective', 'with no @'],
    [{ visibilityProfiles: 'admin' }, 'visibilityProfiles', 'an array'],
    [{ descriptionMerger: 'first' }, 'descriptionMerger', 'a function'],
    [{ queryName: 'Mutation' }, 'queryName', 'must differ'],
  ])('include the wrong option %j', (options, name, text) => {
    expect(faultsOf({ a: 'type Query { a: Int }' }, options)).toEqual([
      fault('INVALID_OPTION', `composition.${name}`, [], text),
    ]);
  });

  it('include having no location', () => {
    expect(faultsOf({})).toEqual([fault('INVALID_OPTION', 'locations', [], 'at least one')]);
  });
});

it('lists a field that cannot be reached beside the other faults', () => {
  const locations = {
    a: { schema: 'type P { id: ID!  n: Int  o: O } type O { x: Int } type Query { p: P }' },
    b: { schema: 'type P { id: ID!  n: String  o: Int  far: Int } type Query { b: Int }' },
  };
  expect(() => compose(locations)).toThrow(/3 faults.*P\.n.*P\.o.*UNREACHABLE_FIELD\] P\.far/s);
});
