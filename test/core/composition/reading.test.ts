import {
  Args,
  Directive,
  Field,
  GraphQLSchemaBuilderModule,
  GraphQLSchemaFactory,
  ID,
  InputType,
  Int,
  ObjectType,
  Query,
  registerEnumType,
  Resolver,
} from '@nestjs/graphql';
import { Test } from '@nestjs/testing';
import {
  buildSchema,
  GraphQLEnumType,
  GraphQLID,
  GraphQLInt,
  GraphQLList,
  GraphQLObjectType,
  GraphQLScalarType,
  GraphQLSchema,
  print,
} from 'graphql';
import { compose } from '../../../src/core/composition/compose.js';
import { composed, fault, faultsOf, lookupsOf, thrownFaults, typeOf, usesOn } from './composing.js';

const defaultsOf = ({ args }) => args.map(({ astNode }) => print(astNode.defaultValue));

describe('SDL', () => {
  it('may extend types, with their definition or without', () => {
    const graph = composed({
      a: `extend type Query { t: T } type T { x: Int } extend type T { y: E }
          enum E { A } extend enum E { B }`,
    });
    expect(typeOf(graph, 'T')).toBe('type T { x: Int y: E }');
    expect(typeOf(graph, 'E')).toBe('enum E { A B }');
  });

  it('may define built-in scalars and directives', () => {
    const a = 'scalar ID directive @skip(if: Boolean!) on FIELD type Query { a: ID }';
    expect(composed({ a }).model.locations.get('a').directives.size).toBe(0);
  });

  it.each([
    ['type Query {\n a: Int\n b Int }', 'schema', '(shop, line 3) is not valid SDL. Syntax Error'],
    ['', 'schema', 'is not valid SDL'],
    ['type Query {\n "About a"\n a: Prodcut }', 'Query.a', '(shop, line 3) names the type Prodcut'],
    ['type Query {\n a(x: Query): Int }', 'Query.a(x:)', 'line 2) names Query where an input type'],
    [
      'type Query { a: T }\ntype T implements Query { a: T }',
      'T',
      'line 2) names Query where an interface',
    ],
    ['type Query { a: U }\nunion U = String', 'U', 'where an object type'],
    ['type Query {\n a: Int\n a: Int }', 'Query.a', 'line 3) is defined twice'],
    ['type Query { a: Int }\ntype Query { b: Int }', 'Query', 'line 2) is defined twice'],
    ['schema { query: Root }', 'schema', 'has the root type Root'],
    ['schema { query: Q, mutation: Q } type Q { a: Int }', 'schema', 'two root types'],
    ['type Query { a: Int }\n{ a }', 'schema', 'line 2) holds something other than types'],
  ])('is refused with its place as %j', (shop, coordinate, text) => {
    expect(faultsOf({ shop })).toEqual([fault('INVALID_SCHEMA', coordinate, ['shop'], text)]);
  });

  it('cannot have a renamed root beside a type with the merged name', () => {
    const shop = 'schema { query: Root } type Root { saved: Query } type Query { text: String }';
    expect(faultsOf({ shop })).toEqual([
      fault('ROOT_NAME_CONFLICT', 'Query', ['shop'], 'queryName'),
    ]);
  });

  it('is reported for every broken location at once', () => {
    const faults = faultsOf({ a: 'type {', b: 'type Query { b: Int }', c: 'type Query { c: C }' });
    expect(faults.map(({ locations }) => locations)).toEqual([['a'], ['c']]);
  });
});

it('refuses a location with no schema', () => {
  expect(thrownFaults(() => compose({ a: 'type Query { a: Int }' }))).toEqual([
    fault('INVALID_SCHEMA', 'schema', ['a'], 'Give the location as { schema }'),
  ]);
});

describe('a built schema', () => {
  it('composes as the SDL that it was built from', () => {
    const sdl = `
      "The shop" schema { query: Root }
      directive @cache("Seconds" ttl: Int = 5) repeatable on FIELD | OBJECT
      scalar Json @specifiedBy(url: "https://example.com/json")
      enum Size { "Small" S, M @deprecated(reason: "Gone") }
      input By @oneOf { id: ID, size: Size }
      interface Node { id: ID! }
      union Any = Book
      "A book" type Book implements Node @cache(ttl: 1) { id: ID!, old: Int @deprecated }
      extend type Book @cache(ttl: 2) { data(as: Json = { deep: [1, null] }): [Json!] }
      type Root { any(by: By): Any, book(id: ID!): Book @stitch(key: "id") }`;
    expect(composed({ a: buildSchema(sdl, { assumeValidSDL: true }) }).toSDL()).toBe(
      composed({ a: sdl }).toSDL(),
    );
  });

  describe('made in code', () => {
    const Size = new GraphQLEnumType({
      name: 'Size',
      values: { S: { value: 0 }, M: { value: 1 } },
    });
    const Json = new GraphQLScalarType({ name: 'Json' });
    const Day = new GraphQLScalarType({
      name: 'Day',
      serialize: (date) => date.toJSON().slice(0, 10),
    });
    const Book = new GraphQLObjectType({ name: 'Book', fields: { id: { type: GraphQLID } } });
    const withField = (field) => ({
      a: new GraphQLSchema({
        query: new GraphQLObjectType({ name: 'Query', fields: { f: field } }),
      }),
    });
    const mergedField = (field) => composed(withField(field)).schema.getQueryType().getFields().f;

    it('has its internal default values turned into literals', () => {
      const args = {
        sizes: { type: new GraphQLList(Size), defaultValue: [0, 1] },
        day: { type: Day, defaultValue: new Date('2020-02-03T00:00:00Z') },
        json: { type: Json, defaultValue: { tags: ['a'], ratio: 0.5, none: null } },
      };
      expect(
        defaultsOf(mergedField({ type: GraphQLInt, args }))
          .join()
          .replace(/ /g, ''),
      ).toBe('[S,M],"2020-02-03",{tags:["a"],ratio:0.5,none:null}');
    });

    it.each([
      [Size, 7],
      [Json, { 'not a name': 1 }],
    ])('is refused for a default of %s that has no literal', (type, defaultValue) => {
      expect(
        faultsOf(withField({ type: GraphQLInt, args: { x: { type, defaultValue } } })),
      ).toEqual([fault('INVALID_DEFAULT', 'Query.f(x:)', ['a'], 'Change the value')]);
    });

    it('leaves its resolvers and internal enum values behind', () => {
      const field = mergedField({ type: Size, resolve: () => 0 });
      expect(field.resolve).toBeUndefined();
      expect(field.type.getValues().map(({ value }) => value)).toEqual(['S', 'M']);
    });

    it.each([
      [{ stitch: { key: 'id' }, beta: {} }],
      [{ stitch: [{ key: 'id' }], beta: [{}] }],
      [[{ name: 'stitch', args: { key: 'id' } }, { name: 'beta' }]],
    ])('has directives in its extensions, as %j', (directives) => {
      const args = { id: { type: GraphQLID } };
      const graph = composed(withField({ type: Book, args, extensions: { directives } }));
      expect(lookupsOf(graph, 'a', 'Book')).toEqual(['id => f(id: $.id)']);
      expect(usesOn(graph.schema.getQueryType().getFields().f)).toEqual(['@beta']);
    });
  });
});

describe("a schema of Nest's code-first builder", () => {
  enum Order {
    NEWEST,
    CHEAPEST,
  }
  registerEnumType(Order, { name: 'Order' });
  const perItem = ({ childComplexity }) => 10 * childComplexity;

  @InputType()
  class Page {
    @Field(() => Order, { defaultValue: Order.CHEAPEST })
    order: Order;
  }

  @Directive('@cached(ttl: 5)')
  @ObjectType()
  class Product {
    @Field(() => ID, { complexity: 2 })
    id: string;

    @Directive('@visibility(profiles: ["admin"])')
    @Field(() => Int, { deprecationReason: 'Ask finance.' })
    cost: number;
  }

  @Resolver()
  class ProductResolver {
    @Directive('@stitch(key: "id")')
    @Query(() => [Product], { complexity: perItem })
    products(@Args('ids', { type: () => [ID] }) _ids: string[]) {}

    @Query(() => Int)
    count(@Args('page', { type: () => Page, defaultValue: { order: Order.NEWEST } }) _page: Page) {}
  }

  let graph;
  beforeAll(async () => {
    const app = await Test.createTestingModule({ imports: [GraphQLSchemaBuilderModule] }).compile();
    graph = composed({ a: await app.get(GraphQLSchemaFactory).create([ProductResolver]) });
    await app.close();
  });

  it('gives its directives', () => {
    expect(lookupsOf(graph, 'a', 'Product')).toEqual(['id => products(ids: $.id)']);
    expect([...graph.model.visibility.restricted]).toEqual([['Product.cost', ['admin']]]);
    expect(usesOn(graph.schema.getType('Product'))).toEqual(['@cached(ttl: 5)']);
  });

  it('gives its real types, deprecations and defaults', () => {
    expect(typeOf(graph, 'Product')).toBe(
      'type Product { id: ID! cost: Int! @deprecated(reason: "Ask finance.") }',
    );
    expect(typeOf(graph, 'Page')).toBe('input Page { order: Order! = CHEAPEST }');
    expect(defaultsOf(graph.schema.getQueryType().getFields().count)[0]).toMatch(/order: NEWEST/);
  });

  it('gives the complexity of its fields', () => {
    expect(graph.schema.getType('Product').getFields().id.extensions.complexity).toBe(2);
    expect(graph.schema.getQueryType().getFields().products.extensions.complexity).toBe(perItem);
  });
});
