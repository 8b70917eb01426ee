import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { ApolloFederationDriver } from '@nestjs/apollo';
import {
  Directive,
  Field,
  GraphQLModule,
  GraphQLSchemaHost,
  ID,
  Int,
  ObjectType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { Test } from '@nestjs/testing';
import { graphql, parse, printSchema } from 'graphql';
import { readFileSync } from 'node:fs';
import { printFieldSet } from '../../../src/core/supergraph/field-set.js';
import {
  composed,
  fault,
  faultsOf,
  heldBy,
  keysOf,
  lookupsOf,
  subgraph,
  typeOf,
  usesOn,
} from './composing.js';

const link = (rest = '') =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9"${rest})`;
const fieldsWith = (flag, type) =>
  [...type.fields.values()].filter((field) => field[flag]).map(({ name }) => name);

const users = subgraph(`
  type User @key(fields: "id") { id: ID!, name: String! }
  type Query { me: User }`);

describe('a subgraph', () => {
  it('has a lookup through _entities for each resolvable key', () => {
    const graph = composed({
      a: subgraph(`
        type Team { id: ID! }
        type User @key(fields: "id") @key(fields: "team { id } seat") @key(fields: "email", resolvable: false) {
          id: ID!, team: Team!, seat: Int!, email: String!
        }
        type Query { me: User }`),
    });
    expect(heldBy(graph, 'a', 'User').lookups[0]).toMatchObject({
      field: '_entities',
      list: true,
      positional: true,
      arguments: [{ name: 'representations', type: '[_Any!]!', template: { insert: [] } }],
    });
    expect(lookupsOf(graph, 'a', 'User')).toHaveLength(2);
    expect(keysOf(graph, 'a', 'User')).toEqual(['id', 'team { id } seat', 'email']);
  });

  it('joins a @stitch location, each holding the keys of the other', () => {
    const graph = composed({
      users: subgraph(
        'type User @key(fields: "id") { id: ID!, email: ID! } type Query { me: User }',
      ),
      mail: `type User { email: ID!, unread: Int }
             type Query { inbox(email: ID!): User @stitch(key: "email", internal: true) }`,
    });
    expect(keysOf(graph, 'users', 'User')).toEqual(['id', 'email']);
    expect(keysOf(graph, 'mail', 'User')).toEqual(['email']);
  });

  it.each([
    ['a renamed import', link(', import: [{ name: "@key", as: "@id" }]'), '@id(fields: "id")'],
    ['the default namespace', link(), '@federation__key(fields: "id")'],
    ['a namespace of its own', link(', as: "fed"'), '@fed__key(fields: "id")'],
    ['Federation 1', '', '@key(fields: "id")'],
    ['a list of fields', '', '@key(fields: ["id"])'],
    ['braces', '', '@key(fields: "{ id }")'],
  ])('is read through %s', (_, header, key) => {
    const graph = composed({ a: `${header} type T ${key} { id: ID! } type Query { t: T }` });
    expect(lookupsOf(graph, 'a', 'T')).toEqual(['id => _entities(representations: $)']);
    expect(usesOn(graph.schema.getType('T'))).toEqual([]);
  });

  it("does not take a directive of its own for Federation's", () => {
    const graph = composed({
      a: `${link()} directive @requires(role: ID) on FIELD_DEFINITION directive @policy on FIELD_DEFINITION
          type Query { secret: ID @requires(role: "admin") @policy }`,
    });
    expect(heldBy(graph, 'a', 'Query').fields.get('secret')).toEqual({
      name: 'secret',
      type: 'ID',
    });
  });

  it('is not what a plain schema with such names is', () => {
    const graph = composed({
      a: `directive @key(name: ID) on OBJECT directive @external on OBJECT
          type Query @key(name: "k") @external { a: ID }`,
    });
    expect(usesOn(graph.schema.getQueryType())).toEqual(['@key(name: "k")', '@external']);
  });

  it('needs keys that fit', () => {
    expect(faultsOf({ a: 'type T @key(fields: "sku") { id: ID } type Query { t: T }' })).toEqual([
      fault('INVALID_KEY', 'T', ['a'], 'T has no field sku in a'),
    ]);
  });
});

describe.each([
  ['Federation 1', (sdl) => sdl],
  ['Federation 2', subgraph],
])('the forms of a %s subgraph', (_, withLink) => {
  const sdl = withLink(`
    extend type User @key(fields: "id") { id: ID! @external, name: String! @external,
      greeting: String @requires(fields: "name") }
    extend type Query { visitor: User }`);
  const built = buildSubgraphSchema([{ typeDefs: parse(sdl) }]);
  const served = async () =>
    (await graphql({ schema: built, source: '{ _service { sdl } }' })).data._service.sdl;

  it.each([
    ['as written', () => sdl],
    ['as built', () => built],
    ['as served', served],
  ])('give the same graph %s, with nothing of the protocol in it', async (_, form) => {
    const graph = composed({ users, greetings: await form() });
    expect(printSchema(graph.model.schema).replace(/\s+/g, ' ')).toBe(
      'type User { id: ID! name: String! greeting: String } type Query { me: User visitor: User }',
    );
    const user = heldBy(graph, 'greetings', 'User');
    expect(fieldsWith('external', user)).toEqual(['name']);
    expect(printFieldSet(user.fields.get('greeting').requires)).toBe('name');
  });
});

it('takes the protocol out of SDL that spells it out', () => {
  const graph = composed({
    a: `scalar _Any scalar FieldSet union _Entity = T type _Service { sdl: String }
        directive @key(fields: FieldSet!) repeatable on OBJECT
        type T @key(fields: "id") { id: ID! }
        type Query { t: T, _service: _Service!, _entities(representations: [_Any!]!): [_Entity]! }`,
  });
  expect(printSchema(graph.model.schema).replace(/\s+/g, ' ')).toBe(
    'type T { id: ID! } type Query { t: T }',
  );
});

describe.each([
  1,
  {
    version: 2,
    importUrl: 'https://specs.apollo.dev/federation/v2.5',
    directives: ['@key', '@extends', '@external', '@authenticated'],
  },
])("a schema of Nest's federation driver, with federation: %j", (federation) => {
  @Directive('@extends')
  @Directive('@key(fields: "id")')
  @ObjectType('User')
  class User {
    @Directive('@external')
    @Field(() => ID)
    id: string;

    @Field(() => Int)
    karma: number;
  }

  @Resolver()
  class KarmaResolver {
    @Query(() => User)
    luckiest() {}
  }

  // The driver of version 13 defines @tag in a way that Federation 1 refuses, and so cannot start.
  const { version } = JSON.parse(readFileSync('node_modules/@nestjs/graphql/package.json', 'utf8'));
  (federation === 1 && version.startsWith('13.') ? it.skip : it)('is a subgraph', async () => {
    const plugins = [ApolloServerPluginInlineTraceDisabled()];
    const driver = { driver: ApolloFederationDriver, autoSchemaFile: { federation }, plugins };
    const testing = await Test.createTestingModule({
      imports: [GraphQLModule.forRoot(driver)],
      providers: [KarmaResolver],
    }).compile();
    const app = await testing.createNestApplication().init();
    const { schema } = app.get(GraphQLSchemaHost);
    await app.close();

    const graph = composed({ users, karma: schema });
    expect(printSchema(graph.model.schema).replace(/\s+/g, ' ')).toBe(
      'type User { id: ID! name: String! karma: Int! } type Query { me: User luckiest: User! }',
    );
    expect(fieldsWith('external', heldBy(graph, 'karma', 'User'))).toEqual([]);
  });
});

describe('@external', () => {
  const body = '@key(fields: "id") { id: ID! @external, age: Int }';

  it.each([
    ['extend type', subgraph(`extend type User ${body}`), []],
    ['@extends', subgraph(`type User @extends ${body}`), []],
    ['a Federation 1 type', `type User ${body}`, []],
    ['a plain Federation 2 type', subgraph(`type User ${body}`), ['id']],
  ])('on a key field of %s', (_, ages, external) => {
    const graph = composed({ users, ages });
    expect(fieldsWith('external', heldBy(graph, 'ages', 'User'))).toEqual(external);
  });

  it('on a type covers the fields of that block', () => {
    const graph = composed({
      users,
      ages: subgraph(`type User @external { name: String }
        extend type User @key(fields: "id") { id: ID!, age: Int }`),
    });
    expect(fieldsWith('external', heldBy(graph, 'ages', 'User'))).toEqual(['name']);
    expect(typeOf(graph, 'User')).toBe('type User { id: ID! name: String! age: Int }');
  });

  it('needs a location that answers the field', () => {
    const ages = subgraph('type User @key(fields: "id") { id: ID!, born: Int @external }');
    expect(faultsOf({ users, ages })).toEqual([
      fault('EXTERNAL_EVERYWHERE', 'User.born', ['ages']),
    ]);
  });

  it('needs the type that the field has there', () => {
    const ages = subgraph('type User @key(fields: "id") { id: ID!, name: Int @external }');
    expect(faultsOf({ users, ages })).toEqual([
      fault('FIELD_TYPE_CONFLICT', 'User.name', ['users', 'ages']),
    ]);
  });
});

describe('shareable fields', () => {
  const shareable = (sdl, name) => fieldsWith('shareable', heldBy(composed({ a: sdl }), 'a', name));
  const sdl = `type Money { cents: Int } type Query { t: T }
    type T @key(fields: "id") { id: ID!, price: Money, name: ID }`;

  it('are those marked so, those of a type marked so, and key fields', () => {
    const marked = subgraph(
      sdl.replace('Money {', 'Money @shareable {').replace('name: ID', 'name: ID @shareable'),
    );
    expect(shareable(marked, 'T')).toEqual(['id', 'name']);
    expect(shareable(marked, 'Money')).toEqual(['cents']);
  });

  it('include those of value types in Federation 1 only', () => {
    expect(shareable(sdl, 'Money')).toEqual(['cents']);
    expect(shareable(sdl, 'Query')).toEqual([]);
    expect(shareable(subgraph(sdl), 'Money')).toEqual([]);
  });
});

describe('@override', () => {
  const taking = (from) =>
    subgraph(`type User @key(fields: "id") {
      id: ID! @override(from: "${from}"), name: String @override(from: "${from}")
    }`);

  it('makes a field external where it was, unless it is a key field there', () => {
    const graph = composed({ users, profiles: taking('users') });
    expect(fieldsWith('external', heldBy(graph, 'users', 'User'))).toEqual(['name']);
    expect(typeOf(graph, 'User')).toBe('type User { id: ID! name: String }');
  });

  it('takes from a @stitch location too', () => {
    const graph = composed({
      users:
        'type User { id: ID!, name: String } type Query { user(id: ID!): User @stitch(key: "id") }',
      profiles: taking('users'),
    });
    expect(fieldsWith('external', heldBy(graph, 'users', 'User'))).toEqual(['name']);
  });

  it('moves a root field', () => {
    const { model } = composed({
      next: subgraph('type Query { f: ID @override(from: "old") }'),
      old: subgraph('type Query { f: ID }'),
    });
    expect(model.entrypoints.size).toBe(0);
    expect(fieldsWith('external', model.locations.get('old').types.get('Query'))).toEqual(['f']);
  });

  it('does nothing when its location is gone', () => {
    const graph = composed({ users, profiles: taking('legacy') });
    expect(fieldsWith('external', heldBy(graph, 'users', 'User'))).toEqual([]);
  });

  it('cannot take from itself, or from one that takes back', () => {
    const from = (name) => subgraph(`type Query { f: ID @override(from: "${name}") }`);
    expect(faultsOf({ a: from('a') })).toEqual([fault('INVALID_OVERRIDE', 'Query.f', ['a'])]);
    expect(faultsOf({ a: from('b'), b: from('a') })).toEqual([
      fault('INVALID_OVERRIDE', 'Query.f', ['a', 'b']),
    ]);
  });
});

describe('@requires and @provides', () => {
  const catalog = subgraph(`
    interface Maker { id: ID! } type Firm implements Maker { id: ID! } type Other { id: ID! }
    type Product @key(fields: "id") { id: ID!, price(in: String!): Int, maker: Maker }
    type Query { top: Product }`);
  const requiring = (fields) => ({
    catalog,
    tax: subgraph(
      `type Product @key(fields: "id") { id: ID!, tax: Int @requires(fields: """${fields} """) }`,
    ),
  });
  const providing = (fields) => ({
    users,
    posts: subgraph(`type User @key(fields: "id") { id: ID!, name: String! @external }
      type Query { author: User @provides(fields: "${fields}") }`),
  });

  it('take arguments and fragments', () => {
    const fields = 'price(in: "EUR") maker { __typename ... on Firm { id } }';
    const { requires } = heldBy(composed(requiring(fields)), 'tax', 'Product').fields.get('tax');
    expect(printFieldSet(requires)).toBe(fields);
  });

  it.each([
    ['cost', 'Product has no field cost'],
    ['price', 'needs the argument in'],
    ['price(in: 1)', 'does not take in: 1'],
    ['price(in: $currency)', 'does not take in: $currency'],
    ['eur: price(in: "EUR")', 'alias'],
    ['maker', 'needs a selection'],
    ['id { x }', 'no fields to select'],
    ['maker { ... on Other { id } }', 'no Maker can be of type Other'],
    ['...Parts', 'named fragments'],
  ])('refuse to require %s', (fields, text) => {
    expect(faultsOf(requiring(fields))).toEqual([
      fault('INVALID_REQUIRES', 'Product.tax', ['tax'], text),
    ]);
  });

  it('mean nothing on an interface in Federation 1', () => {
    const graph = composed({
      a: `interface I { id: ID @external, f: ID @requires(fields: "id") }
          type T implements I @key(fields: "id") { id: ID, f: ID } type Query { i: I }`,
    });
    expect([...heldBy(graph, 'a', 'I').fields.values()]).toEqual([
      { name: 'id', type: 'ID' },
      { name: 'f', type: 'ID' },
    ]);
  });

  it('provide what their location declares', () => {
    const { provides } = heldBy(composed(providing('name')), 'posts', 'Query').fields.get('author');
    expect(printFieldSet(provides)).toBe('name');
    const ages = subgraph('type User @key(fields: "id") { id: ID!, age: Int }');
    expect(faultsOf({ ...providing('age'), ages })).toEqual([
      fault('INVALID_PROVIDES', 'Query.author', ['posts'], 'User has no field age in posts'),
    ]);
  });
});

describe('@interfaceObject', () => {
  const media = subgraph(`
    interface Media @key(fields: "id") { id: ID! }
    type Book implements Media @key(fields: "id") { id: ID! }
    type Query { media: [Media] }`);
  const ratings = 'type Media @interfaceObject @key(fields: "id") { id: ID!, stars: Int }';

  it('adds its fields to the interface and to each implementation', () => {
    const graph = composed({ ratings: subgraph(ratings), media });
    expect(typeOf(graph, 'Media')).toBe('interface Media { id: ID! stars: Int }');
    expect(typeOf(graph, 'Book')).toBe('type Book implements Media { id: ID! stars: Int }');
  });

  it('stands for each implementation in its location', () => {
    const graph = composed({ media, ratings: subgraph(ratings) });
    const own = heldBy(graph, 'ratings', 'Media');
    expect(own).toMatchObject({ kind: 'object', localName: 'Media' });
    expect(heldBy(graph, 'ratings', 'Book')).toEqual({ ...own, name: 'Book' });
    expect([keysOf(graph, 'media', 'Media'), lookupsOf(graph, 'media', 'Media')]).toEqual([
      ['id'],
      [],
    ]);
  });

  it.each([
    [
      'a key',
      { media, ratings: subgraph(ratings.replace('@key(fields: "id")', '')) },
      'with a @key',
    ],
    ['an interface', { users, ratings: subgraph(ratings) }, 'no location defines the interface'],
    [
      'to stand alone',
      { media, ratings: subgraph(`${ratings} type Book { id: ID! }`) },
      'also defines',
    ],
  ])('needs %s', (_, locations, text) => {
    expect(faultsOf(locations)).toEqual([
      fault('INVALID_INTERFACE_OBJECT', 'Media', ['ratings'], text),
    ]);
  });

  it('is refused beside a second one for the same object', () => {
    const sold = subgraph(`interface Sold @key(fields: "id") { id: ID! }
      type Book implements Sold @key(fields: "id") { id: ID! }`);
    const both = subgraph(`${ratings} type Sold @interfaceObject @key(fields: "id") { id: ID! }`);
    expect(faultsOf({ media, sold, both })).toEqual([
      fault('UNSUPPORTED_FEATURE', 'Sold', ['both'], 'both @interfaceObjects for Book'),
    ]);
  });
});

describe('field types', () => {
  const narrow = 'type Book { id: ID } type Query { pick: Book! }';
  const wide =
    'union Media = Book | Film type Book { id: ID } type Film { id: ID } type Query { pick: Media }';

  it('may differ by subtyping between subgraphs', () => {
    const graph = composed({ a: subgraph(narrow), b: subgraph(wide) });
    expect(typeOf(graph, 'Query')).toBe('type Query { pick: Media }');
    expect(heldBy(graph, 'a', 'Query').fields.get('pick').type).toBe('Book!');
  });

  it('may not between other locations', () => {
    expect(faultsOf({ a: narrow, b: wide })).toEqual([
      fault('FIELD_TYPE_CONFLICT', 'Query.pick', ['a', 'b']),
    ]);
  });
});

describe('the directives of a subgraph', () => {
  it('hide what is @inaccessible in any location', () => {
    const { model } = composed({
      a: subgraph(`enum Role { USER, ROOT @inaccessible } type Secret @inaccessible { id: ID }
        type Query { a(role: Role, debug: Int @inaccessible): ID, b: Secret @inaccessible }`),
      b: subgraph('enum Role { USER } type Query { c(role: Role): ID }'),
    });
    expect([...model.visibility.hidden].sort()).toEqual([
      'Query.a(debug:)',
      'Query.b',
      'Role.ROOT',
      'Secret',
    ]);
  });

  it('keep @tag in the supergraph, but from clients', () => {
    const graph = composed({
      a: subgraph('type Query { f: ID @tag(name: "x") }'),
      b: `${link(', import: [{ name: "@tag", as: "@label" }]')} type Query { f: ID @label(name: "y") }`,
    });
    const field = graph.model.schema.getQueryType().getFields().f;
    expect(usesOn(field)).toEqual(['@tag(name: "x")', '@tag(name: "y")']);
    expect(graph.schema.getDirective('tag')).toBeUndefined();
  });

  it('are private, but for executable ones and those of @composeDirective', () => {
    const { schema } = composed({
      a: subgraph(`extend schema @composeDirective(name: "@shown")
        directive @shown on FIELD_DEFINITION
        directive @private on FIELD_DEFINITION
        directive @upper on FIELD | FIELD_DEFINITION
        type Query { f: ID @shown @private @upper @deprecated }`),
    });
    expect(printSchema(schema).match(/directive .*/g)).toEqual([
      'directive @shown on FIELD_DEFINITION',
      'directive @upper on FIELD',
    ]);
    expect(usesOn(schema.getQueryType().getFields().f)).toEqual(['@shown', '@deprecated']);
  });
});

describe('access rules', () => {
  describe.each(['authenticated', 'requiresScopes', 'policy'])('of @%s', (name) => {
    it.each([
      ['imported', link(`, import: ["@${name}"]`), name],
      [
        'imported and defined',
        `${link(`, import: ["@${name}"]`)} directive @${name} on FIELD_DEFINITION`,
        name,
      ],
      ['renamed', link(`, import: [{ name: "@${name}", as: "@guard" }]`), 'guard'],
      ['namespaced', link(), `federation__${name}`],
      ['in a namespace of its own', link(', as: "fed"'), `fed__${name}`],
      [
        'linked directly',
        `extend schema @link(url: "https://specs.apollo.dev/${name}/v0.1", as: "g")`,
        'g',
      ],
      ['never imported', '', name],
    ])('are refused when %s', (_, header, used) => {
      expect(faultsOf({ a: `${header} type Query { f: ID @${used} }` })).toEqual([
        fault('UNENFORCED_SECURITY', 'Query.f', ['a'], `@${name}`),
      ]);
    });
  });

  it('are refused in a built schema, on any element', () => {
    const sdl = `${link(', import: ["@authenticated"]')} enum E @authenticated { A } type Query { e: E }`;
    expect(faultsOf({ a: buildSubgraphSchema([{ typeDefs: parse(sdl) }]) })).toEqual([
      fault('UNENFORCED_SECURITY', 'E', ['a']),
    ]);
  });

  it('may be imported without being used', () => {
    const a = `${link(', import: ["@authenticated", "@cost"]')} type Query { f: ID }`;
    expect(typeOf(composed({ a }), 'Query')).toBe('type Query { f: ID }');
  });
});

describe('other features', () => {
  const imports = link(
    ', import: ["@context", "@fromContext", "@cost", "@listSize", "@cacheTag", "@override", "@requires", "@future"]',
  );

  it.each([
    ['type Query @context(name: "q") { f: ID }', 'Query', '@context'],
    ['type Query { f(x: ID @fromContext(field: "$q { f }")): ID }', 'Query.f(x:)', '@fromContext'],
    ['type Query { f: ID @cost(weight: 2) }', 'Query.f', '@cost'],
    ['type Query { f: [ID] @listSize(assumedSize: 2) }', 'Query.f', '@listSize'],
    ['type Query { f: ID @cacheTag(format: "f") }', 'Query.f', '@cacheTag'],
    ['type Query { f: ID @future }', 'Query.f', '@future'],
    ['type Query { f: ID @override(from: "b", label: "percent(5)") }', 'Query.f', 'progressive'],
    ['type Query { g: ID, f: ID @requires(fields: "g") }', 'Query.f', '@requires on a root field'],
    ['interface I { f: ID @requires(fields: "f") } type Query { i: I }', 'I.f', 'on an interface'],
  ])('are refused by name: %s', (sdl, coordinate, text) => {
    expect(faultsOf({ a: `${imports} ${sdl}` })).toEqual([
      fault('UNSUPPORTED_FEATURE', coordinate, ['a'], text),
    ]);
  });

  it.each([
    ['url: "https://specs.apollo.dev/connect/v0.1"', 'Connectors'],
    ['url: "https://specs.apollo.dev/federation/v3.0"', 'only Federation 1 and 2'],
    ['url: "https://specs.apollo.dev/join/v0.3", for: EXECUTION', 'it is a supergraph'],
    ['url: "https://example.com/guard/v1.0", for: SECURITY', 'for SECURITY'],
    ['url: "https://example.com/batch/v1.0", for: EXECUTION', 'for EXECUTION'],
  ])('are refused by link: %s', (args, text) => {
    expect(faultsOf({ a: `${link()} @link(${args}) type Query { f: ID }` })).toEqual([
      fault('UNSUPPORTED_FEATURE', 'schema', ['a'], text),
    ]);
  });

  it('are refused by link in a schema that links to nothing else', () => {
    const a =
      'extend schema @link(url: "https://example.com/guard/v1.0", for: SECURITY) type Query { f: ID }';
    expect(faultsOf({ a })).toEqual([fault('UNSUPPORTED_FEATURE', 'schema', ['a'], 'SECURITY')]);
  });
});
