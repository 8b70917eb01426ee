import { StitchingClient, Supergraph } from '../../../src/core/index.js';
import { asJson, schemaOf } from '../../support/stitch.js';
import { expectRoundTrip, lineOf, refusalOf } from './loading.js';

const sdl = `
  directive @key(key: String!, location: String!) repeatable on INTERFACE | OBJECT | UNION
  directive @resolver(argumentTypes: String!, arguments: String!, field: String!, key: String!, list: Boolean, location: String!, typeName: String) repeatable on INTERFACE | OBJECT | UNION
  directive @source(location: String!) repeatable on FIELD_DEFINITION
  directive @visibility(profiles: [String!]! = ["public", "staff"]) on FIELD_DEFINITION | OBJECT
  directive @upper on FIELD

  interface Item
    @key(key: "id", location: "shelves")
    @resolver(location: "shelves", list: true, key: "id", field: "items", arguments: "ids: $.id, wing: 'east'", argumentTypes: "ids: [ID!]!, wing: String!") {
    id: ID! @source(location: "shelves")
  }
  type Book implements Item
    @key(key: "id", location: "shelves")
    @resolver(location: "shelves", list: true, key: "id", field: "items", arguments: "ids: $.id, wing: 'east'", argumentTypes: "ids: [ID!]!, wing: String!", typeName: "Item") {
    id: ID! @source(location: "shelves") @source(location: "search")
    shelf: String @source(location: "shelves")
    cost: Int @source(location: "shelves") @visibility(profiles: ["staff"])
  }
  union Hit = Book
  type Query {
    hits: [Hit] @source(location: "search")
    items(ids: [ID!]!, wing: String): [Item] @source(location: "shelves")
    name: String @source(location: "shelves") @source(location: "search")
  }
`;

describe("a supergraph in the Ruby gem's form", () => {
  it('joins through an abstract lookup, and takes the first source as the entrypoint', async () => {
    const shelves = schemaOf(
      'interface Item { id: ID! } type Book implements Item { id: ID! shelf: String } type Query { items(ids: [ID!]!, wing: String): [Item] name: String }',
      {
        Query: {
          name: () => 'shelves',
          items: (_, { ids, wing }) =>
            ids.map((id) => ({ __typename: 'Book', id, shelf: `${wing} ${id}` })),
        },
      },
    );
    const search = schemaOf(
      'union Hit = Book type Book { id: ID! } type Query { hits: [Hit] name: String }',
      {
        Query: { name: () => 'search', hits: () => [{ __typename: 'Book', id: '4' }] },
      },
    );
    const client = new StitchingClient({ supergraph: sdl, executables: { shelves, search } });
    expect(
      asJson(await client.execute({ query: '{ name hits { ... on Book { shelf } } }' })),
    ).toEqual({
      data: { name: 'shelves', hits: [{ shelf: 'east 4' }] },
    });
  });

  it('has its profiles, and shows only its own directives', () => {
    const supergraph = Supergraph.fromSDL(sdl);
    expect(supergraph.profiles).toEqual(['public', 'staff']);
    expect(supergraph.toSDL({ visibilityProfile: 'public' })).not.toMatch(
      /cost|@key|@source|@visibility/,
    );
    expect(supergraph.model.locations.get('search').directives).toEqual(
      new Map([['upper', ['FIELD']]]),
    );
  });

  it('is written in our form with nothing lost', () => {
    expectRoundTrip(Supergraph.fromSDL(sdl));
  });

  it('is refused if a key names an unknown location', () => {
    const key = '@key(key: "id", location: "shelves")';
    expect(refusalOf(sdl.replace(key, '@key(key: "id", location: "attic")'))).toMatchObject({
      reason: 'Unknown location "attic": it has no field.',
      line: lineOf(sdl, key),
    });
  });
});
