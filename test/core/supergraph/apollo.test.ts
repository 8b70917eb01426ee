import { once } from 'node:events';
import { createServer } from 'node:http';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { createHandler } from 'graphql-http/lib/use/http';
import { StitchingClient, Supergraph } from '../../../src/core/index.js';
import { parseFieldSet } from '../../../src/core/supergraph/field-set.js';
import { asJson } from '../../support/stitch.js';
import { expectRoundTrip, lineOf, refusalOf } from './loading.js';

const SPECS = 'https://specs.apollo.dev';

/** A supergraph of the subgraphs "a" and "b-2". The definitions of join's directives are not needed. */
const file = (types, { join = 'v0.3', links = '', url = '' } = {}) => `
  schema
    @link(url: "${SPECS}/link/v1.0")
    @link(url: "${SPECS}/join/${join}", for: EXECUTION)
    ${links}
  { query: Query }
  scalar join__FieldSet
  enum link__Purpose { SECURITY EXECUTION }
  enum join__Graph {
    A @join__graph(name: "a", url: "${url && `${url}/a`}")
    B_2 @join__graph(name: "b-2", url: "${url && `${url}/b`}")
  }
  ${types}
`;

const shop = `
  type Query @join__type(graph: A) @join__type(graph: B_2) {
    product: Product @join__field(graph: A)
    version: Int
  }
  type Product @join__type(graph: A, key: "id", resolvable: false) @join__type(graph: B_2, key: "id") {
    id: ID!
    weight: Int @join__field(graph: A, type: "Int!") @join__field(graph: B_2, external: true)
    shipping: Int @join__field(graph: B_2, requires: "weight")
  }
`;

const query = 'type Query @join__type(graph: A) { a: Int }';

function load(text) {
  const supergraph = Supergraph.fromSDL(text);
  expectRoundTrip(supergraph);
  const typeIn = (location, name) => supergraph.model.locations.get(location).types.get(name);
  const fieldsIn = (location, name) => Object.fromEntries(typeIn(location, name).fields);
  return { supergraph, typeIn, fieldsIn };
}

describe("a supergraph in Apollo's form", () => {
  it('is served from its own URLs', async () => {
    const subgraph = (typeDefs, resolvers) =>
      createHandler({ schema: buildSubgraphSchema([{ typeDefs: parse(typeDefs), resolvers }]) });
    const handlers = {
      '/a': subgraph(
        'type Query { product: Product version: Int } type Product @key(fields: "id") { id: ID! weight: Int! }',
        {
          Query: { product: () => ({ id: '1', weight: 3 }), version: () => 1 },
        },
      ),
      '/b': subgraph(
        'type Query { version: Int } extend type Product @key(fields: "id") { id: ID! @external weight: Int @external shipping: Int @requires(fields: "weight") }',
        { Query: { version: () => 2 }, Product: { shipping: ({ weight }) => weight * 100 } },
      ),
    };
    const server = createServer((req, res) => handlers[req.url](req, res)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = new StitchingClient({
      supergraph: file(shop, { url: `http://127.0.0.1:${server.address().port}` }),
    });
    try {
      expect(asJson(await client.execute({ query: '{ product { shipping } }' }))).toEqual({
        data: { product: { shipping: 300 } },
      });
      expect(asJson(await client.execute({ query: '{ version }' }))).toEqual({
        data: { version: 2 },
      });
    } finally {
      await client.close();
      server.close();
    }
  });

  it.each(['v0.2', 'v0.3', 'v0.4', 'v0.5'])('is read in join %s', (join) => {
    const { supergraph, typeIn, fieldsIn } = load(file(shop, { join }));
    expect(supergraph.locations).toEqual(['a', 'b-2']);
    expect(supergraph.model.locations.get('a').url).toBeUndefined();
    expect(supergraph.model.entrypoints).toEqual(new Map([['Query.version', 'b-2']]));
    expect(typeIn('a', 'Product')).toMatchObject({ keys: [parseFieldSet('id')], lookups: [] });
    expect(typeIn('b-2', 'Product').lookups).toEqual([
      {
        key: parseFieldSet('id'),
        field: '_entities',
        list: true,
        positional: true,
        arguments: [{ name: 'representations', type: '[_Any!]!', template: { insert: [] } }],
      },
    ]);
    expect(fieldsIn('a', 'Product').weight).toEqual({ name: 'weight', type: 'Int!' });
    expect(fieldsIn('b-2', 'Product')).toEqual({
      id: { name: 'id', type: 'ID!', shareable: true },
      weight: { name: 'weight', type: 'Int', external: true },
      shipping: { name: 'shipping', type: 'Int', requires: parseFieldSet('weight') },
    });
    expect(supergraph.toSDL({ visibilityProfile: null })).not.toMatch(/join__|link/);
  });

  it('is read through renamed links', () => {
    const renamed = file(shop)
      .replaceAll('join__', 'j__')
      .replaceAll('@j__field', '@from')
      .replaceAll('link__', 'use__')
      .replaceAll('@link', '@use')
      .replace('link/v1.0"', 'link/v1.0", as: "use"')
      .replace(
        'for: EXECUTION',
        'for: EXECUTION, as: "j", import: [{ name: "@field", as: "@from" }]',
      );
    expect(Supergraph.fromSDL(renamed).toSDL()).toBe(Supergraph.fromSDL(file(shop)).toSDL());
  });

  it('lets an extension answer its key, and an overridden field only if it is a key', () => {
    const { fieldsIn } = load(
      file(`${query}
        type Extended @join__type(graph: A, key: "id", extension: true) @join__type(graph: B_2, key: "id") {
          id: ID! @join__field(graph: A, external: true) @join__field(graph: B_2)
        }
        type Moved @join__type(graph: A, key: "id") @join__type(graph: B_2, key: "id") {
          id: ID! @join__field(graph: A, usedOverridden: true) @join__field(graph: B_2, override: "a")
          used: Int @join__field(graph: A, usedOverridden: true) @join__field(graph: B_2, override: "a")
          gone: Int @join__field(graph: B_2, override: "a")
        }`),
    );
    expect(fieldsIn('a', 'Extended').id).toEqual({ name: 'id', type: 'ID!', shareable: true });
    expect(fieldsIn('a', 'Moved')).toEqual({
      id: { name: 'id', type: 'ID!', shareable: true },
      used: { name: 'used', type: 'Int', external: true },
    });
  });

  it('knows the members of abstract types in each subgraph', () => {
    const both = '@join__type(graph: A) @join__type(graph: B_2)';
    const { typeIn } = load(
      file(`${query}
        interface I ${both} { id: ID }
        type X implements I ${both} @join__implements(graph: A, interface: "I") { id: ID }
        type Y @join__type(graph: A) { id: ID }
        union Stated ${both} @join__unionMember(graph: A, member: "Y") @join__unionMember(graph: B_2, member: "X") = X | Y
        union Unstated ${both} = X | Y`),
    );
    const members = (location) =>
      ['I', 'Stated', 'Unstated'].map((name) => [...typeIn(location, name).possibleTypes]);
    expect(members('a')).toEqual([['X'], ['Y'], ['X', 'Y']]);
    expect(members('b-2')).toEqual([[], ['X'], ['X']]);
  });

  it('lists an interface object under each implementation', () => {
    const { typeIn } = load(
      file(`${query}
        interface Media @join__type(graph: A, key: "id") @join__type(graph: B_2, key: "id", isInterfaceObject: true) {
          id: ID! likes: Int @join__field(graph: B_2)
        }
        type Film implements Media @join__type(graph: A, key: "id") @join__implements(graph: A, interface: "Media") {
          id: ID! likes: Int @join__field
        }`),
    );
    expect(typeIn('b-2', 'Media')).toMatchObject({
      kind: 'object',
      lookups: [{ field: '_entities' }],
    });
    expect(typeIn('b-2', 'Film')).toEqual({
      ...typeIn('b-2', 'Media'),
      name: 'Film',
      localName: 'Media',
    });
    expect([...typeIn('a', 'Film').fields.keys()]).toEqual(['id']);
  });

  it('knows that a required field is external, though Hive leaves that unsaid', () => {
    const { fieldsIn } = load(
      file(`${query}
        interface Media @join__type(graph: A, key: "id") @join__type(graph: B_2, key: "id", isInterfaceObject: true) {
          id: ID! title: String slug: String @join__field(graph: B_2, requires: "id title")
        }`),
    );
    expect(fieldsIn('b-2', 'Media').title.external).toBe(true);
    expect(fieldsIn('b-2', 'Media').id.external).toBeUndefined();
    expect(fieldsIn('a', 'Media').title.external).toBeUndefined();
  });

  it('hides what is inaccessible, and keeps tags from clients but not from the file', () => {
    const { supergraph } = load(
      file(
        `directive @tag(name: String!) repeatable on FIELD_DEFINITION
         directive @upper on FIELD
         enum E @join__type(graph: A) { OPEN @join__enumValue(graph: A) SHUT @private }
         type Query @join__type(graph: A) { a(x: Int @private): E @tag(name: "beta") b: Int @private }`,
        {
          links: `@link(url: "${SPECS}/tag/v0.3") @link(url: "${SPECS}/inaccessible/v0.2", as: "private", for: SECURITY)`,
        },
      ),
    );
    expect(supergraph.toSDL({ visibilityProfile: null }).replace(/\s+/g, ' ')).toBe(
      'schema { query: Query } directive @upper on FIELD enum E { OPEN } type Query { a: E } ',
    );
    expect(supergraph.toSDL()).toContain('@tag(name: "beta")');
    expect(supergraph.model.locations.get('b-2').directives).toEqual(
      new Map([['upper', ['FIELD']]]),
    );
  });

  it('is read in join v0.1, with owners and value types', () => {
    const { supergraph, typeIn, fieldsIn } = load(`
      schema @core(feature: "${SPECS}/core/v0.2") @core(feature: "${SPECS}/join/v0.1", for: EXECUTION) { query: Query }
      enum core__Purpose { EXECUTION SECURITY }
      enum join__Graph { A @join__graph(name: "a", url: "") B @join__graph(name: "b", url: "") }
      type Query { product: Product @join__field(graph: A) reviews: [Review] @join__field(graph: B) }
      type Product @join__owner(graph: A) @join__type(graph: A, key: "id") @join__type(graph: B, key: "id") {
        id: ID! @join__field(graph: A)
        name: String
        price: Money @join__field(graph: A)
        tax: Money @join__field(graph: B, requires: "price { cents }")
      }
      type Money { cents: Int }
      type Review { about: Subject product: Product @join__field(graph: B, provides: "name") }
      union Subject = Product | Shop
      type Shop { name: String }
    `);
    expect([...supergraph.model.locations.get('a').types.keys()].sort()).toEqual([
      'Money',
      'Product',
      'Query',
    ]);
    expect(Object.keys(fieldsIn('a', 'Product'))).toEqual(['id', 'name', 'price']);
    expect(fieldsIn('b', 'Product')).toEqual({
      id: { name: 'id', type: 'ID!', shareable: true },
      name: { name: 'name', type: 'String', external: true },
      price: { name: 'price', type: 'Money', external: true },
      tax: { name: 'tax', type: 'Money', requires: parseFieldSet('price { cents }') },
    });
    expect(fieldsIn('b', 'Money').cents).toEqual({ name: 'cents', type: 'Int', shareable: true });
    expect(fieldsIn('b', 'Review').product.provides).toEqual(parseFieldSet('name'));
    expect(typeIn('b', 'Subject').possibleTypes).toEqual(new Set(['Product', 'Shop']));
  });
});

describe('a Federation feature that we lack', () => {
  const link = (spec, more = '') => `@link(url: "${SPECS}/${spec}" ${more})`;
  const using = (use, links) =>
    file(`type Query @join__type(graph: A) { a: Int ${use} }`, { join: 'v0.5', links });

  it.each([
    [
      '@authenticated',
      link('authenticated/v0.1', 'for: SECURITY'),
      '@authenticated, which is not enforced',
    ],
    [
      '@scopes(scopes: [["a"]])',
      link('requiresScopes/v0.1', 'as: "scopes"'),
      '@requiresScopes (as @scopes), which is not enforced',
    ],
    [
      '@rule',
      link('policy/v0.1', 'import: [{ name: "@policy", as: "@rule" }]'),
      '@policy (as @rule), which is not enforced',
    ],
    [
      '@federation__policy',
      link('federation/v2.6'),
      '@policy (as @federation__policy), which is not enforced',
    ],
    ['@authenticated', '', '@authenticated, which is not enforced'],
    ['@cost(weight: 2)', link('cost/v0.1'), '@cost, which is not supported'],
    [
      '@listSize(assumedSize: 2)',
      link('cost/v0.1', 'import: ["@listSize"]'),
      '@listSize, which is not supported',
    ],
    [
      '@context(name: "a__c")',
      link('context/v0.1', 'for: SECURITY'),
      '@context, which is not supported',
    ],
    [
      '@join__field(graph: A, contextArguments: [{ name: "x" }])',
      '',
      'Context (@fromContext) is not supported',
    ],
    [
      '@join__field(graph: A, override: "b-2", overrideLabel: "percent(5)")',
      '',
      'Progressive override',
    ],
    ['@join__directive(graphs: [A], name: "cacheTag")', '', 'A subgraph uses @cacheTag'],
  ])('is refused where %s is used', (use, links, reason) => {
    const text = using(use, links);
    expect(refusalOf(text)).toMatchObject({
      reason: expect.stringContaining(reason),
      line: lineOf(text, 'type Query'),
    });
  });

  it.each([
    [link('connect/v0.2', 'for: EXECUTION'), 'Apollo Connectors are not supported'],
    [link('teleport/v0.1'), 'teleport/v0.1, which is not supported'],
    [link('inaccessible/v0.3', 'for: SECURITY'), 'inaccessible/v0.3, which is not supported'],
    ['@link(url: "https://example.com/audit/v1.0", for: SECURITY)', 'audit/v1.0 for SECURITY'],
    ['@link(url: "https://example.com/route/v1.0", for: EXECUTION)', 'route/v1.0 for EXECUTION'],
  ])('is refused at %s', (links, reason) => {
    const text = using('', links);
    expect(refusalOf(text)).toMatchObject({
      reason: expect.stringContaining(reason),
      line: lineOf(text, links),
    });
  });

  it('includes a newer version of join', () => {
    expect(refusalOf(file(query, { join: 'v0.6' })).reason).toContain(
      'join/v0.6, which is not supported',
    );
  });

  it("does not include a link that nothing uses, or a team's own specification", () => {
    const links = `${link('authenticated/v0.1', 'for: SECURITY')} @link(url: "https://example.com/own/v1.0", import: ["@note"])`;
    const text = `${using('@note', links)} directive @note on FIELD_DEFINITION directive @authenticated on OBJECT`;
    const { schema } = load(text).supergraph;
    expect(schema.getDirective('note')).toBeDefined();
    expect(schema.getDirective('authenticated')).toBeUndefined();
  });
});

describe("a damaged file in Apollo's form", () => {
  it.each([
    ['@join__field(graph: A)', '@join__field(graph: C)', 'Unknown graph C. The file has A, B_2.'],
    ['key: "id", resolvable', 'key: "sku", resolvable', 'Product has no field "sku".'],
    ['requires: "weight"', 'requires: "mass"', 'Product has no field "mass".'],
    ['product: Product', 'product: Produce', 'Unknown type "Produce".'],
    ['name: "b-2"', 'name: "a"', 'The subgraph "a" is listed twice.'],
    ['Query @join__type(graph: A) @join__type(graph: B_2)', 'Query', 'Query has no @join__type'],
  ])('is refused by its line when %s becomes %s', (whole, damaged, reason) => {
    expect(refusalOf(file(shop).replace(whole, damaged))).toMatchObject({
      reason: expect.stringContaining(reason),
      line: lineOf(file(shop), whole),
    });
  });
});
