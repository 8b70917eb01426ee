import { readFileSync } from 'node:fs';
import { introspectionFromSchema, isObjectType } from 'graphql';
import { compose, StitchingClient, Supergraph } from '../../../src/core/index.js';
import { parseFieldSet } from '../../../src/core/supergraph/field-set.js';
import { SupergraphError } from '../../../src/core/supergraph/supergraph-error.js';
import { asJson, schemaOf } from '../../support/stitch.js';
import { expectRoundTrip, lineOf, refusalOf } from './loading.js';

// Files like this one are in users' repositories. It is never to be edited or written again.
const stored = readFileSync(new URL('fixtures/format-1.graphql', import.meta.url), 'utf8');

const composeFrom = (schemas, options?) =>
  compose(
    Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, { schema }])),
    options,
  );

describe('a stored supergraph of format 1', () => {
  it('answers a query', async () => {
    const catalog = schemaOf(
      `schema { query: CatalogQuery } type Product { id: ID! name: String! weight: Int }
       type CatalogQuery { products(first: Int = 10): [Product!]! }`,
      { CatalogQuery: { products: () => [{ id: '1', name: 'Kettle', weight: 3 }] } },
    );
    const stock = schemaOf(
      `enum Source { CACHE LIVE } input StockKey { id: ID! weight: Int } type Product { id: ID! shipping: Int }
       type Query { stocked(key: StockKey!, source: Source!, shop: String!): Product }`,
      {
        Query: {
          stocked: (_, { key, source, shop }) =>
            source === 'CACHE' && shop === 'main'
              ? { id: key.id, shipping: key.weight * 100 }
              : null,
        },
      },
    );
    const subgraph = (types, entity, resolve) =>
      schemaOf(
        `scalar _Any union _Entity = ${entity} ${types} type Query { _entities(representations: [_Any!]!): [_Entity]! }`,
        { Query: { _entities: (_, { representations }) => representations.map(resolve) } },
      );
    const reviews = subgraph(
      'type Product { id: ID! reviews: [Review!]! } type Review { stars: Int! author: Account } type Account { id: ID! karma: Int }',
      'Product | Account',
      (product) => ({ ...product, reviews: [{ stars: 5, author: { id: 'u1', karma: 9 } }] }),
    );
    const accounts = subgraph(
      'interface Account { id: ID! } type Customer implements Account { id: ID! email: String }',
      'Customer',
      ({ id }) => ({ __typename: 'Customer', id, email: `${id}@example.com` }),
    );

    const client = new StitchingClient({
      supergraph: stored,
      executables: { catalog, stock, reviews, accounts },
    });
    const query =
      '{ products { name shipping reviews { stars author { karma ... on Customer { email } } } } }';
    expect(asJson(await client.execute({ query, visibilityProfile: 'public' }))).toEqual({
      data: {
        products: [
          {
            name: 'Kettle',
            shipping: 300,
            reviews: [{ stars: 5, author: { karma: 9, email: 'u1@example.com' } }],
          },
        ],
      },
    });
  });

  it('gives every part of the model', () => {
    const { model, locations, profiles } = Supergraph.fromSDL(stored);
    const typeIn = (location, name) => model.locations.get(location).types.get(name);

    expect(locations).toEqual(['catalog', 'stock', 'reviews', 'accounts']);
    expect(profiles).toEqual(['public', 'staff']);
    expect(model.locations.get('reviews').url).toBe('http://127.0.0.1:4001/graphql');
    expect(model.locations.get('catalog').directives).toEqual(
      new Map([['locale', ['FIELD', 'QUERY']]]),
    );
    expect(typeIn('catalog', 'Query').localName).toBe('CatalogQuery');
    expect(typeIn('catalog', 'Product').fields.get('name')).toEqual({
      name: 'name',
      type: 'String!',
    });
    expect(typeIn('catalog', 'Found').possibleTypes).toEqual(new Set(['Product', 'Gift']));
    expect(typeIn('stock', 'Found').possibleTypes).toEqual(new Set(['Gift']));
    expect(typeIn('stock', 'Product').fields.get('shipping').requires).toEqual(
      parseFieldSet('weight'),
    );
    expect(typeIn('reviews', 'Review').fields.get('product').provides).toEqual(
      parseFieldSet('name'),
    );
    expect(typeIn('reviews', 'Product').fields.get('name').external).toBe(true);
    expect(typeIn('reviews', 'Product').fields.get('id').shareable).toBe(true);
    expect(typeIn('reviews', 'Account').kind).toBe('object');
    expect(typeIn('reviews', 'Customer')).toMatchObject({
      localName: 'Account',
      lookups: [{ positional: true }],
    });
    expect(Object.fromEntries(model.entrypoints)).toEqual({
      'Query.node': 'stock',
      'Query.version': 'stock',
      'Query.products': 'catalog',
    });
    expect(model.broadcastFields).toEqual(new Set(['Query.node']));
    expect(model.disputedDefaults).toEqual(new Set(['Query.products(first:)']));
    expect(model.visibility.hidden).toEqual(
      new Set(['@tag', 'Query.stocked', 'Source', 'StockKey', 'Review.spamScore']),
    );
    expect(Object.fromEntries(model.visibility.restricted)).toEqual({
      'Product.cost': ['staff'],
      'Size.ORIGINAL': ['staff'],
    });
    expect(model.schema.getQueryType().getFields().search.extensions).toEqual({ complexity: 5 });
  });

  it('is written back as it was read', () => {
    expect(Supergraph.fromSDL(stored).toSDL()).toBe(stored);
  });

  it('loads alike with a byte-order mark, CRLF and comments', () => {
    const saved = `\uFEFF# Generated.\n${stored}`.replaceAll('\n', '\r\n');
    expect(Supergraph.fromSDL(saved).digest).toBe(Supergraph.fromSDL(stored).digest);
  });

  it('prints one profile as a plain schema', () => {
    const supergraph = Supergraph.fromSDL(stored);
    expect(supergraph.toSDL({ visibilityProfile: 'public' })).not.toMatch(
      /cost|ORIGINAL|stocked|StockKey|@source|@tag|127/,
    );
    expect(supergraph.toSDL({ visibilityProfile: 'staff' })).toContain('  cost: Int\n');
    expect(supergraph.toSDL({ visibilityProfile: null })).toBe(
      supergraph.toSDL({ visibilityProfile: 'staff' }),
    );
  });
});

describe('toSDL, then fromSDL', () => {
  it('keeps lookups of every form', () => {
    expectRoundTrip(
      composeFrom({
        a: `type Owner { id: ID! } type Box { owner: Owner! slot: Int! } type Bag { id: ID! }
            type Query { box: Box bag: Bag }`,
        b: `type Owner { id: ID! } type Box { owner: Owner! slot: Int! b: Int } type Bag { id: ID! b: Int }
            union Thing = Box | Bag scalar Key
            type Query { things(keys: [Key!]!, note: String): [Thing]!
              @stitch(key: "owner { id } slot", typeName: "Box", arguments: "keys: { at: [$.owner.id, $.slot] }, note: \\"it's\\"")
              @stitch(key: "id", typeName: "Bag", arguments: "keys: { id: $.id, type: $.__typename }") }`,
      }),
    );
  });

  it('keeps a template that inserts what only one of its types requires', () => {
    expectRoundTrip(
      composeFrom({
        a: 'type Bag { id: ID! } type Box { id: ID! weight: Int } type Query { bag: Bag box: Box }',
        b: `type Bag { id: ID! fee: Int } type Box { id: ID! fee: Int @computed(fields: "weight") } union Parcel = Bag | Box
            type Query { parcel(id: ID!, weight: Int): Parcel @stitch(key: "id", arguments: "id: $.id, weight: $.weight", internal: true) }`,
      }),
    );
  });

  it('keeps internal lookups that share a name', () => {
    const location = (field, argument) =>
      `type T { id: ID! ${field}: Int } input ${argument} { id: ID! }
       type Query { ${field}: T find(by: ${argument}!): T @stitch(key: "id", arguments: "by: { id: $.id }", internal: true) }`;
    expectRoundTrip(composeFrom({ a: location('a', 'ByA'), b: location('b', 'ByB') }));
  });

  it('keeps root names, and a type named as a root that is none', () => {
    const loaded = expectRoundTrip(
      composeFrom(
        { a: 'schema { query: Q } type Q { m: Mutation } type Mutation { gene: String }' },
        { queryName: 'Root', mutationName: 'Change' },
      ),
    );
    expect(loaded.schema.getQueryType().name).toBe('Root');
    expect(loaded.schema.getMutationType()).toBeUndefined();
  });

  it.each(['source', 'key', 'resolver', 'hidden', 'supergraph'])(
    "keeps a schema's own @%s",
    (name) => {
      const loaded = expectRoundTrip(
        composeFrom({
          a: `directive @${name}(location: String, format: Int) on FIELD | FIELD_DEFINITION | SCHEMA
            directive @stitching__key on FIELD
            schema @${name}(format: 9) { query: Query }
            type Query { a: Int @${name}(location: "elsewhere") }`,
        }),
      );
      const { directives } = loaded.schema.getQueryType().getFields().a.astNode;
      expect(directives.map((use) => use.name.value)).toEqual([name]);
      expect(loaded.schema.getDirective(name)).toBeDefined();
      expect(loaded.locations).toEqual(['a']);
    },
  );

  it.each([
    '',
    ' ',
    ' leading',
    'trailing ',
    'a\n  b\n\nc',
    '\n a\n',
    'a\r\nb',
    'a\n \nb',
    'ends in "',
    'ends in \\',
    '""" } type X {',
    '\\"""',
    'tab\t\0\u007f\u2028',
    '🍰 \uFEFF',
    "$& $' $1",
    '__proto__',
    '# no comment',
  ])('keeps the text %j wherever text may stand', (text) => {
    const quoted = JSON.stringify(text);
    const name = `location ${text}`;
    const loaded = expectRoundTrip(
      composeFrom({
        [name]: `directive @note(text: String) on FIELD_DEFINITION
          ${quoted} type Query {
            ${quoted} a(${quoted} x: String = ${quoted}): Int @deprecated(reason: ${quoted}) @note(text: ${quoted})
            b: Int @visibility(profiles: [${JSON.stringify(name)}])
          }`,
      }),
    );
    const { a } = loaded.schema.getQueryType().getFields();
    expect([a.description ?? '', a.args[0].description ?? '', a.deprecationReason]).toEqual([
      text,
      text,
      text,
    ]);
    expect([...loaded.locations, ...loaded.profiles]).toEqual([name, name]);
  });

  it('keeps defaults digit for digit', () => {
    const text = 'a(n: Big = 12345678901234567890, j: Big = { a: [1.0, X] }, e: Int = null): Int';
    expect(
      expectRoundTrip(composeFrom({ a: `scalar Big type Query { ${text} }` })).toSDL(),
    ).toContain(text);
  });

  it('keeps what introspection shows, in its order', () => {
    const composed = composeFrom({
      b: 'type Query { z: Z } type Z implements I { z: Int id: ID } interface I { id: ID }',
      a: 'type Query { y: I } type Y implements I { id: ID } interface I { id: ID }',
    });
    expect(introspectionFromSchema(Supergraph.fromSDL(composed.toSDL()).schema)).toEqual(
      introspectionFromSchema(composed.schema),
    );
  });

  it('keeps a numeric complexity, and cannot keep a function', () => {
    const a = schemaOf('type Query { a: Int b: Int }', {
      Query: { a: { extensions: { complexity: 2.5 } }, b: { extensions: { complexity: () => 3 } } },
    });
    const query = Supergraph.fromSDL(composeFrom({ a }).toSDL()).schema.getType('Query');
    expect(
      isObjectType(query) && Object.values(query.getFields()).map((f) => f.extensions.complexity),
    ).toEqual([2.5, undefined]);
  });
});

describe('digest', () => {
  const a = 'type T { id: ID! } type Query { t: T v: Int }';
  const b = 'type T { id: ID! b: Int } type Query { find(id: ID!): T @stitch(key: "id") v: Int }';

  it('is equal for the same graph, composed twice or loaded', () => {
    expect(composeFrom({ a, b }).digest).toBe(composeFrom({ a, b }).digest);
    expect(Supergraph.fromSDL(composeFrom({ a, b }).toSDL()).digest).toBe(
      composeFrom({ a, b }).digest,
    );
  });

  it('changes with anything that a plan depends on', () => {
    const digests = [
      composeFrom({ a, b }),
      composeFrom({ a, c: b }),
      composeFrom({ a, b }, { rootEntrypoints: { 'Query.v': 'a' } }),
      composeFrom({ a, b: b.replace('id: ID! b', 'id: ID b') }),
      composeFrom({ a, b: b.replace('b: Int', 'b: Int @visibility(profiles: ["x"])') }),
      composeFrom({ a, b: b.replace('key: "id"', 'key: "id", arguments: "id: $.__typename"') }),
    ].map(({ digest }) => digest);
    expect(new Set(digests).size).toBe(digests.length);
  });
});

describe('a damaged file', () => {
  it.each([
    ['format: 1', 'format: 2, more: true', 'format 2, newer than format 1'],
    ['format: 1', 'format: "one"', 'needs a "format"'],
    [
      '@location(name: "stock")',
      '@location(name: "catalog") ',
      'The location "catalog" is listed twice.',
    ],
    ['"locale on FIELD | QUERY"', '"locale"', 'must read like'],
    [
      'inStock: Boolean @source(location: "stock")',
      'inStock: Boolean @source(location: "stok")',
      'Unknown location "stok". The file has "catalog", "stock"',
    ],
    [
      'inStock: Boolean @source(location: "stock")',
      'inStock: Boolean',
      'Product.inStock has no @source',
    ],
    [
      'inStock: Boolean @source(location: "stock")',
      'inStock: Boolean @source',
      '@source is not valid.',
    ],
    ['inStock: Boolean @source', 'inStock: Boolean @sorce', 'Unknown directive "@sorce".'],
    ['inStock: Boolean', 'inStock: Bool', 'Unknown type "Bool".'],
    ['inStock: Boolean', 'cost: Boolean', 'Field "Product.cost" can only be defined once.'],
    ['external: true', 'extrnal: true', '@source has no argument "extrnal".'],
    ['external: true', 'external: "yes"', '@source is not valid.'],
    ['type: "String!"', 'type: "[String"', 'The type "[String" is not valid.'],
    ['type: "String!"', 'type: "Strung"', 'has the unknown type "Strung"'],
    [
      '@key(key: "id", location: "stock")',
      '@key(key: "sku", location: "stock")',
      'Product has no field "sku".',
    ],
    ['@key(key: "id", location: "stock")', '@key(key: "id {", location: "stock")', 'Syntax Error'],
    [
      '@key(key: "id", location: "stock")',
      '@key(key: "reviews", location: "stock")',
      '"reviews" needs subfields.',
    ],
    ['requires: "weight"', 'requires: "weight { a }"', '"weight" has no subfields.'],
    ['provides: "name"', 'provides: "stars"', 'Product has no field "stars".'],
    ['"ids: $.id"', '"ids: $.sku"', 'inserts $.sku, which its key "id" lacks.'],
    ['"ids: $.id"', '"ids: $id"', '$id is not an insertion.'],
    ['"ids: [ID!]!"', '"id: [ID!]!"', 'has no type for "ids".'],
    ['field: "productsById"', 'field: "productById"', 'has no query "productById"'],
    ['possibleTypes: ["Gift"]', 'possibleTypes: ["Size"]', 'There is no object type "Size".'],
    ['search(by: Pick!)', 'search(by: Pick! @hidden)', 'Query.search(by:) is required'],
    ['= SMALL', '= HUGE', 'invalid default value'],
    ['scalar Json', '<<<<<<< HEAD', 'Syntax Error'],
    ['scalar Json', '{ products { id } }', 'This is an operation'],
  ])('is refused by its line when %s becomes %s', (whole, damaged, reason) => {
    expect(refusalOf(stored.replace(whole, () => damaged))).toMatchObject({
      reason: expect.stringContaining(reason),
      line: lineOf(stored, whole),
    });
  });

  it('is refused wherever it is cut short', () => {
    const cuts = [...stored.trimEnd().matchAll(/\n|.$/g)].map(({ index }) =>
      stored.slice(0, index),
    );
    const reasons = cuts.map((text) => refusalOf(text).reason);
    expect(reasons.filter((reason) => !reason.includes('truncated'))).toEqual([]);
  });

  it.each([
    ['', 'It is empty.'],
    ['type Query { a: Int }', 'This is the schema of one service'],
    [Buffer.from(`\uFEFF${stored}`, 'utf16le').toString(), 'It is UTF-16'],
    [undefined, 'must be given as a string'],
  ])('says what it was given instead (%#)', (text, reason) => {
    expect(() => Supergraph.fromSDL(text)).toThrow(SupergraphError);
    expect(() => Supergraph.fromSDL(text)).toThrow(reason);
  });
});
