import { isPlainlyJoined } from '../../../src/core/composition/rules/plainly-joined.js';
import { composed, fault, faultsOf, heldBy, keysOf, lookupsOf, typeOf } from './composing.js';

const types = `
  enum Source { CACHE, DB }
  scalar Json
  input OwnerKey { id: ID! }
  input ShelfKey { owner: OwnerKey!, slot: Int! }
  input ById { id: ID!, kind: String }
  input OneKey @oneOf { id: ID, slot: Int }
  type Owner { id: ID! }
  type Shelf { id: ID!, slot: Int!, tags: [String!]!, owner: Owner!, owners: [Owner!]!, code(in: ID!): ID }`;
const withQuery = (field) => ({ a: `${types} type Query { ${field} }` });

describe('a lookup', () => {
  it('records its key, field and arguments', () => {
    const graph = composed(withQuery('shelves(ids: [ID!]!): [Shelf!]! @stitch(key: "id")'));
    expect(heldBy(graph, 'a', 'Shelf').lookups).toEqual([
      {
        key: expect.objectContaining({ kind: 'SelectionSet' }),
        field: 'shelves',
        list: true,
        arguments: [{ name: 'ids', type: '[ID!]!', template: { insert: ['id'] } }],
      },
    ]);
  });

  it('is single unless its field returns a list', () => {
    const graph = composed(withQuery('shelf(id: ID!): Shelf @stitch(key: "id")'));
    expect(heldBy(graph, 'a', 'Shelf').lookups[0].list).toBe(false);
  });

  it('may be one of several on a field', () => {
    const graph = composed(
      withQuery('shelf(id: ID, slot: Int): Shelf @stitch(key: "id") @stitch(key: "slot")'),
    );
    expect(lookupsOf(graph, 'a', 'Shelf')).toEqual([
      'id => shelf(id: $.id)',
      'slot => shelf(slot: $.slot)',
    ]);
  });

  it('may be marked by a directive of another name', () => {
    const graph = composed(withQuery('shelf(id: ID!): Shelf @merge(key: "id")'), {
      stitchDirective: 'merge',
    });
    expect(lookupsOf(graph, 'a', 'Shelf')).toEqual(['id => shelf(id: $.id)']);
  });

  it('cannot share its type and key with another in its location', () => {
    const fields = `
      one(id: ID, slot: Int): Shelf @stitch(key: "id slot", arguments: "id: $.id")
      two(id: ID): Shelf @stitch(key: "slot id", arguments: "id: $.id")`;
    expect(faultsOf(withQuery(fields))).toEqual([
      fault('DUPLICATE_LOOKUP', 'Shelf', ['a'], 'one and two'),
    ]);
  });

  it.each([
    ['f(id: ID): String @stitch(key: "id")', 'returns String'],
    ['f(id: [ID]): [[Shelf]] @stitch(key: "id")', 'flat list'],
    ['f(id: ID): Shelf @stitch(key: "id", typeName: "Owner")', 'can only return Shelf'],
    ['f(id: ID): Shelf @stitch(key: "id", args: "id: $.id")', 'unknown setting args'],
    ['f(id: ID): Shelf @stitch(key: "id", internal: "yes")', 'internal is not a boolean'],
  ])('is refused as %s', (field, text) => {
    expect(faultsOf(withQuery(field))).toEqual([fault('INVALID_LOOKUP', 'Query.f', ['a'], text)]);
  });

  it('must be a root query field', () => {
    const a = `${types} type Query { a: Int } type Mutation { f(id: ID): Shelf @stitch(key: "id") }`;
    expect(faultsOf({ a })).toEqual([fault('INVALID_LOOKUP', 'Mutation.f', ['a'], 'root query')]);
  });
});

describe('the stitch option', () => {
  const schema = `${types} type Query { all: [Shelf], find(by: [ById!]!): [Shelf] }`;

  it('equals the directive', () => {
    const template = 'by: { id: $.id, kind: $.__typename }';
    const config = { fieldName: 'find', key: 'id', arguments: template, internal: true };
    const directive = `@stitch(key: "id", arguments: "${template}", internal: true)`;
    expect(composed({ a: { schema, stitch: [config] } }).toSDL()).toBe(
      composed({ a: schema.replace(/ }$/, ` ${directive} }`) }).toSDL(),
    );
  });

  it('must name a root query field', () => {
    expect(faultsOf({ a: { schema, stitch: [{ fieldName: 'fnid', key: 'id' }] } })).toEqual([
      fault('INVALID_OPTION', 'Query.fnid', ['a'], 'which has all and find'),
    ]);
  });

  it.each([[[{ key: 'id' }]], [{ fieldName: 'find', key: 'id' }], [[null]]])(
    'is refused as %j',
    (stitch) => {
      expect(faultsOf({ a: { schema, stitch } })).toEqual([
        fault('INVALID_OPTION', 'schema', ['a'], 'fieldName'),
      ]);
    },
  );
});

describe('a key', () => {
  it.each([
    ['sku', 'Shelf has no field sku in a'],
    ['owner { name }', 'Owner has no field name in a'],
    ['owner', 'needs a selection'],
    ['code', 'Shelf.code requires an argument'],
    ['id { x }', 'has no fields to select'],
    ['key: id', 'cannot have aliases'],
    ['... on Shelf { id }', 'cannot have fragments'],
    ['owner {', 'not a selection of fields'],
    ['', 'not a selection of fields'],
  ])('does not fit as "%s"', (key, text) => {
    expect(faultsOf(withQuery(`f(key: Json): Shelf @stitch(key: "${key}")`))).toEqual([
      fault('INVALID_KEY', 'Query.f', ['a'], text),
    ]);
  });

  it('is held by a location only if it has all of it', () => {
    const graph = composed({
      a: `type T { x: ID, y: ID } scalar Key
          type Query { byX(x: ID): T @stitch(key: "x"), byBoth(key: Key): T @stitch(key: "x y") }`,
      b: 'type T { x: ID } type Query { b: T }',
      c: 'type T { y: ID, x: ID } type Query { c: T }',
    });
    expect(keysOf(graph, 'b', 'T')).toEqual(['x']);
    expect(keysOf(graph, 'c', 'T')).toEqual(['x', 'x y']);
  });
});

describe('an inferred argument', () => {
  it.each([
    ['f(any: ID!): Shelf', 'id', 'any: $.id'],
    ['f(first: Int, id: ID!): Shelf', 'id', 'id: $.id'],
    ['f(by: [ById!]!): [Shelf]', 'id', 'by: { id: $.id }'],
    ['f(by: OwnerKey!): Shelf', 'owner { id }', 'by: $.owner'],
    ['f(by: ShelfKey!): Shelf', 'owner { id } slot', 'by: { owner: $.owner, slot: $.slot }'],
  ])('of %s takes the key %s', (field, key, template) => {
    const graph = composed(withQuery(`${field} @stitch(key: "${key}")`));
    expect(lookupsOf(graph, 'a', 'Shelf')).toEqual([`${key} => f(${template})`]);
  });

  it.each([
    ['f: Shelf', 'id', 'no argument'],
    ['f(x: ID, y: ID): Shelf', 'id', 'such as arguments: "x: $.id"'],
    ['f(id: ID): Shelf', 'id slot', 'cannot be inferred'],
    ['f(id: ID, shop: ID!): Shelf', 'id', 'nothing for shop'],
  ])('does not do for %s and the key %s', (field, key, text) => {
    expect(faultsOf(withQuery(`${field} @stitch(key: "${key}")`))).toEqual([
      fault('INVALID_TEMPLATE', 'Query.f', ['a'], text),
    ]);
  });
});

describe('an argument template', () => {
  const key = 'id slot tags owner { id } owners { id }';
  const location = (field, template) =>
    withQuery(`${field} @stitch(key: "${key}", arguments: "${template}")`);

  it.each([
    [
      'f(by: ById!, shop: String!): Shelf',
      "by: { id: $.owner.id, kind: $.__typename }, shop: 'main'",
    ],
    ['f(ids: [ID!]!, from: Source!, top: [Int]): [Shelf]', "ids: $.id, from: 'CACHE', top: [1, 2]"],
    ['f(keys: [ShelfKey!]!): [Shelf]', 'keys: { owner: $.owner, slot: $.slot }'],
    ['f(key: Json!): Shelf', 'key: { any: [$.id, { shape: true }] }'],
    ['f(keys: [Json!]!): [Shelf]', 'keys: $'],
    ['f(ids: [ID!]!): Shelf', 'ids: [$.id]'],
    ['f(tags: [String!]!, owners: [OwnerKey!]): Shelf', 'tags: $.tags, owners: $.owners'],
    ['f(id: ID!, limit: Int! = 1): Shelf', 'id: $.slot'],
  ])('fits %s', (field, template) => {
    const graph = composed(location(field, template));
    expect(lookupsOf(graph, 'a', 'Shelf')).toEqual([`${key} => f(${template})`]);
  });

  it.each([
    ['f(id: ID): Shelf', 'id: $.id,, {', 'do not parse'],
    ['f(id: ID): Shelf', 'id: $.id, sku: 1', 'is given sku, which it does not take'],
    ['f(id: ID, shop: ID!): Shelf', 'id: $.id', 'nothing for shop'],
    ['f(by: ById): Shelf', 'by: { kind: $.id }', 'nothing for by.id'],
    ['f(by: ById): Shelf', 'by: { id: $.id, x: 1 }', 'is given by.x'],
    ['f(by: OneKey): Shelf', 'by: { id: $.id, slot: $.slot }', '@oneOf'],
    ['f(id: ID): Shelf', 'id: 1', 'never insert the key'],
    ['f(id: ID): Shelf', 'id: $.owner.name', 'inserts $.owner.name, which is neither in its key'],
    ['f(id: Json): Shelf', 'id: { x: $.sku }', 'inserts $.sku'],
    ['f(id: ID): Shelf', 'id: $.owners.id', 'reaches into a list'],
    ['f(id: ID): [Shelf]', 'id: $.id', 'Make the argument a list'],
    ['f(ids: [ID]): [Shelf]', 'ids: [$.id]', 'is given a list for ids, which takes ID'],
    ['f(ids: [ID]): Shelf', 'ids: $.id', 'write [$.id]'],
    ['f(id: Int): Shelf', 'id: $.id', 'is given $.id (ID!) for id, which takes Int'],
    ['f(tag: String): Shelf', 'tag: $.tags', 'which takes String'],
    ['f(id: ID): Shelf', 'id: $.owner', 'is given the object $.owner'],
    ['f(id: ID): Shelf', 'id: { id: $.id }', 'is given an object'],
    ['f(by: ById): Shelf', 'by: $.id', 'which takes ById'],
    ['f(id: ID, top: Int): Shelf', "id: $.id, top: 'ten'", 'is given "ten" for top'],
    ['f(id: ID, top: Int!): Shelf', 'id: $.id, top: null', 'is given null for top'],
    ['f(id: ID, from: Source): Shelf', 'id: $.id, from: DISK', 'which takes Source'],
  ])('does not fit %s as "%s"', (field, template, text) => {
    expect(faultsOf(location(field, template))).toEqual([
      fault('INVALID_TEMPLATE', 'Query.f', ['a'], text),
    ]);
  });
});

describe('a lookup with an abstract result', () => {
  const media = 'union Media = Book | Film type Book { id: ID!, isbn: ID! } type Film { id: ID! }';

  it('serves each possible type', () => {
    const graph = composed({ a: `${media} type Query { f(id: ID!): Media @stitch(key: "id") }` });
    expect(lookupsOf(graph, 'a', 'Book')).toEqual(['id => f(id: $.id)']);
    expect(lookupsOf(graph, 'a', 'Film')).toEqual(['id => f(id: $.id)']);
    expect(lookupsOf(graph, 'a', 'Media')).toEqual([]);
  });

  it('serves only those named by typeName, each with its own key', () => {
    const graph = composed({
      a: `${media} type Query {
        f(key: ID!): Media @stitch(key: "isbn", typeName: "Book") @stitch(key: "id", typeName: "Film")
      }`,
    });
    expect(lookupsOf(graph, 'a', 'Book')).toEqual(['isbn => f(key: $.isbn)']);
    expect(lookupsOf(graph, 'a', 'Film')).toEqual(['id => f(key: $.id)']);
  });

  it('needs its key on each type that another location has too', () => {
    const a = `${media} type Query { f(key: ID!): Media @stitch(key: "isbn") }`;
    expect(lookupsOf(composed({ a }), 'a', 'Film')).toEqual([]);
    expect(faultsOf({ a, b: 'type Film { id: ID! }' })).toEqual([
      fault('INVALID_KEY', 'Query.f', ['a'], 'with typeName'),
    ]);
  });

  it('is a second lookup for a type that another location has too', () => {
    const a = `${media} type Query {
      any(id: ID!): Media @stitch(key: "id"), film(id: ID!): Film @stitch(key: "id")
    }`;
    expect(lookupsOf(composed({ a }), 'a', 'Film')).toEqual(['id => film(id: $.id)']);
    expect(faultsOf({ a, b: 'type Film { id: ID! }' })).toEqual([
      fault('DUPLICATE_LOOKUP', 'Film', ['a'], 'any and film'),
    ]);
  });
});

describe('an internal lookup', () => {
  const catalog = 'type T { id: ID! } type Query { things(first: Int!): [T!]! }';
  const stock = (name) => `input Key { id: ID! } type T { id: ID!, ${name}: Int }
    type Query { byKey(keys: [Key!]!): [T] @stitch(key: "id", internal: true) }`;

  it("is in no client's schema, nor are the inputs that only it takes", () => {
    const { schema, model } = composed({ catalog, stock: stock('count') });
    expect([...model.visibility.hidden]).toEqual(['Query.byKey']);
    expect(Object.keys(schema.getQueryType().getFields())).toEqual(['things']);
    expect(schema.getType('Key')).toBeUndefined();
  });

  it('leaves a public field of the same name as it is', () => {
    const graph = composed({ catalog, stock: stock('count').replace('byKey', 'things') });
    expect(typeOf(graph, 'Query')).toBe('type Query { things(first: Int!): [T!]! }');
    expect(graph.model.visibility.hidden.size + graph.model.entrypoints.size).toBe(0);
    expect(lookupsOf(graph, 'stock', 'T')).toEqual(['id => things(keys: { id: $.id })']);
  });

  it('need not agree with an internal one of the same name', () => {
    const prices = `type T { id: ID!, price: Int }
      type Query { byKey(id: ID!): T @stitch(key: "id", internal: true) }`;
    const { schema } = composed({ catalog, stock: stock('count'), prices });
    expect(Object.keys(schema.getQueryType().getFields())).toEqual(['things']);
  });

  it('cannot be all that Query has', () => {
    expect(faultsOf({ stock: stock('count') })).toEqual([
      fault('EMPTY_QUERY', 'Query', ['stock'], 'each is an internal lookup'),
    ]);
  });
});

describe('a merged type', () => {
  it('needs no lookup if it has the same fields everywhere', () => {
    const money = 'type Money { cents: Int, currency: String }';
    const graph = composed({
      a: `${money} type Query { a: Money }`,
      b: `${money} type Query { b: Money }`,
    });
    expect(lookupsOf(graph, 'a', 'Money')).toEqual([]);
  });

  it('needs only a key in a location with no field of its own', () => {
    const graph = composed({
      a: 'type T { id: ID! } type Query { featured: T }',
      b: 'type T { id: ID!, name: String } type Query { t(id: ID!): T @stitch(key: "id") }',
    });
    expect([keysOf(graph, 'a', 'T'), lookupsOf(graph, 'a', 'T')]).toEqual([['id'], []]);
  });

  it('must have each field within reach of each location that returns it', () => {
    expect(
      faultsOf({
        catalog: 'type Product { id: ID! } type Query { featured: Product }',
        reviews: 'type Product { id: ID!, rating: Int }',
      }),
    ).toEqual([
      fault('UNREACHABLE_FIELD', 'Product.rating', ['reviews', 'catalog'], 'reviews has no lookup'),
    ]);
  });
});

describe('the short cut past the walk for unreachable fields', () => {
  const lookup = (name, key) => `type Query { ${name}(key: ID): T @stitch(key: "${key}") }`;
  const a = `type T { id: ID, a: ID } ${lookup('a', 'id')}`;

  it('is taken where each field is one lookup away', () => {
    const { model } = composed({ a, b: `type T { id: ID, b: ID } ${lookup('b', 'id')}` });
    expect(isPlainlyJoined(model)).toBe(true);
  });

  it.each([
    ['a key that one location lacks', `type T { sku: ID, b: ID } ${lookup('b', 'sku')}`],
    [
      'a mutation root that a field returns',
      'type Mutation { b: ID } type Query { writes: Mutation }',
    ],
    [
      'a mutation root in a union',
      'type Mutation { b: ID } union U = Mutation type Query { u: U }',
    ],
  ])('does not hide %s', (_, b) => {
    const faults = faultsOf({ a: `${a} type Mutation { a: ID }`, b });
    expect(new Set(faults.map(({ code }) => code))).toEqual(new Set(['UNREACHABLE_FIELD']));
  });
});

describe('a computed field', () => {
  const catalog = `type Size { w: Int, h: Int } type Product { id: ID!, weight: Int, size: Size }
    type Query { product(id: ID!): Product @stitch(key: "id") }`;
  const shipping = ({
    fields = 'weight size { w h }',
    input = 'weight: Int, w: Int, h: Int',
    template = 'weight: $.weight, w: $.size.w, h: $.size.h',
  }) => `
    input Box { w: Int!, h: Int! }
    input Key { id: ID!, ${input} }
    type Product { id: ID!, cost: Int @computed(fields: "${fields}") }
    type Query { f(keys: [Key!]!): [Product] @stitch(key: "id", arguments: "keys: { id: $.id, ${template} }") }`;

  it('requires fields that its location need not declare', () => {
    const graph = composed({ catalog, shipping: shipping({}) });
    const { requires } = heldBy(graph, 'shipping', 'Product').fields.get('cost');
    expect(requires.selections.map(({ name }) => name.value)).toEqual(['weight', 'size']);
  });

  it('may receive an object whole', () => {
    const parts = { fields: 'size { w h }', input: 'box: Box', template: 'box: $.size' };
    const graph = composed({ catalog, shipping: shipping(parts) });
    expect(lookupsOf(graph, 'shipping', 'Product')).toEqual([
      'id => f(keys: { id: $.id, box: $.size })',
    ]);
  });

  it('needs an optional place for each insertion', () => {
    const input = 'weight: Int!, w: Int, h: Int';
    expect(faultsOf({ catalog, shipping: shipping({ input }) })).toEqual([
      fault('INVALID_TEMPLATE', 'Query.f', ['shipping'], 'Make keys.weight optional'),
    ]);
  });

  it('needs every required field inserted', () => {
    expect(faultsOf({ catalog, shipping: shipping({ template: 'w: $.size.w' }) })).toEqual([
      fault('INVALID_REQUIRES', 'Product.cost', ['shipping'], 'requires $.weight and $.size.h'),
    ]);
  });

  it('cannot require a field that no location has', () => {
    const parts = { fields: 'mass', template: 'weight: $.mass' };
    expect(faultsOf({ catalog, shipping: shipping(parts) })).toEqual([
      fault('INVALID_REQUIRES', 'Product.cost', ['shipping'], 'no field mass in any location'),
    ]);
  });

  it('cannot require itself', () => {
    const parts = { fields: 'cost', template: 'weight: $.cost' };
    expect(faultsOf({ catalog, shipping: shipping(parts) })).toContainEqual(
      expect.objectContaining({ code: 'UNREACHABLE_FIELD', coordinate: 'Product.cost' }),
    );
  });

  it('needs a lookup', () => {
    const sdl = 'type Product { id: ID!, cost: Int @derived(fields: "weight") }';
    expect(faultsOf({ catalog, shipping: sdl }, { computedDirective: 'derived' })).toEqual([
      fault('INVALID_REQUIRES', 'Product.cost', ['shipping'], 'has no lookup for Product'),
    ]);
  });

  it('cannot be a root field', () => {
    expect(faultsOf({ a: 'type Query { a: Int, b: Int @computed(fields: "a") }' })).toEqual([
      fault('INVALID_REQUIRES', 'Query.b', ['a'], 'belongs on a field of an object type'),
    ]);
  });
});

describe('relay: true', () => {
  const node = 'interface Node { id: ID! }';
  const locations = {
    users: `${node} type User implements Node { id: ID!, name: String } type Team implements Node { id: ID! }
      type Query { node(id: ID!): Node, nodes(ids: [ID!]!): [Node]! }`,
    posts: `${node} type User implements Node { id: ID!, posts: Int } type Query { node(id: ID!): Node }`,
    likes: `${node} type User implements Node { id: ID!, likes: Int }
      type Query { node(id: ID!): Node, fan(id: ID!): User @stitch(key: "id") }`,
  };

  it('broadcasts node and nodes, where several locations have them', () => {
    expect([...composed(locations, { relay: true }).model.broadcastFields]).toEqual(['Query.node']);
  });

  it('makes them the lookup, nodes first, of types that need one and have none', () => {
    const graph = composed(locations, { relay: true });
    expect(lookupsOf(graph, 'users', 'User')).toEqual(['id => nodes(ids: $.id)']);
    expect(lookupsOf(graph, 'posts', 'User')).toEqual(['id => node(id: $.id)']);
    expect(lookupsOf(graph, 'likes', 'User')).toEqual(['id => fan(id: $.id)']);
    expect(lookupsOf(graph, 'users', 'Team')).toEqual([]);
  });

  it('is off by default', () => {
    expect(faultsOf(locations).map(({ code }) => code)).toContain('UNREACHABLE_FIELD');
  });
});
