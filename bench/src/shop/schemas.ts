// The shop as SDL and resolvers: in one schema, as `@stitch` locations, and as subgraphs.
import { buildSchema, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import { reference, shop, type Keyed, type ReviewRow } from './data.js';

type Resolvers = Record<string, Record<string, (source, args) => unknown>>;

interface Part {
  /** Each type's fields, beside its `id`. */
  readonly types: Record<string, string>;
  readonly resolvers: Resolvers;
  /** Finds an object of each merged type by its id. */
  readonly finders: Record<string, (id: string) => Keyed>;
}

export const PARTS: Record<string, Part> = {
  accounts: {
    types: { Query: 'users(from: Int!, first: Int!): [User!]!', User: 'name: String!' },
    resolvers: { Query: { users: (_, { from, first }) => shop.users(from, first) } },
    finders: { User: shop.user },
  },
  catalog: {
    types: {
      Query: 'product(id: ID!): Product, products(from: Int!, first: Int!): [Product!]!',
      Product: 'name: String!, price: Int!',
    },
    resolvers: {
      Query: {
        product: (_, { id }) => shop.product(id),
        products: (_, { from, first }) => shop.products(from, first),
      },
    },
    finders: { Product: shop.product },
  },
  stock: {
    types: { Product: 'inStock: Boolean!, quantity: Int!' },
    resolvers: {
      Product: { inStock: (product) => shop.quantity(product) > 0, quantity: shop.quantity },
    },
    finders: { Product: reference },
  },
  reviews: {
    types: {
      Review: 'body: String!, rating: Int!, author: User!, product: Product!',
      User: 'reviews: [Review!]!',
      Product: 'reviews: [Review!]!, reviewCount: Int!',
    },
    resolvers: {
      Review: {
        author: (review: ReviewRow) => reference(review.authorId),
        product: (review: ReviewRow) => reference(review.productId),
      },
      User: { reviews: shop.reviewsOfUser },
      Product: {
        reviews: shop.reviewsOfProduct,
        reviewCount: (product) => shop.reviewsOfProduct(product).length,
      },
    },
    finders: { User: reference, Product: reference },
  },
};

export type LookupForm = 'list' | 'single';

export const lookupName = (location: string, type: string): string => `${location}${type}Lookup`;

export function wholeSchema(): GraphQLSchema {
  const parts = Object.values(PARTS);
  const types = {};
  for (const [name, fields] of parts.flatMap((part) => Object.entries(part.types))) {
    types[name] = `${types[name] ?? ''} ${fields}`;
  }
  // In one server, a review leads straight to the rows that a gateway must look up.
  const joins = {
    Review: {
      author: (review: ReviewRow) => shop.user(review.authorId),
      product: (review: ReviewRow) => shop.product(review.productId),
    },
  };
  return withResolvers(printTypes(types), [...parts.map((part) => part.resolvers), joins]);
}

export function locationSchemas(form: LookupForm = 'list'): Record<string, GraphQLSchema> {
  const schemas = Object.entries(PARTS).map(([location, { types, resolvers, finders }]) => {
    let rootFields = types.Query ?? '';
    const Query = {};
    for (const [type, find] of Object.entries(finders)) {
      const name = lookupName(location, type);
      const signature = form === 'list' ? `(ids: [ID!]!): [${type}]!` : `(id: ID!): ${type}`;
      rootFields += ` ${name}${signature} @stitch(key: "id")`;
      Query[name] = form === 'list' ? (_, { ids }) => ids.map(find) : (_, { id }) => find(id);
    }
    const sdl = printTypes({ ...types, Query: rootFields });
    return [location, withResolvers(sdl, [resolvers, { Query }])];
  });
  return Object.fromEntries(schemas);
}

export function subgraphSdl({ types, finders }: Part): string {
  const link = '@link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])';
  const keys = (name: string) => (name in finders ? '@key(fields: "id")' : '');
  return `extend schema ${link}\n${printTypes(types, keys)}`;
}

function printTypes(types: Part['types'], directivesOf = (_name: string) => ''): string {
  const printed = Object.entries(types).map(
    ([name, fields]) =>
      `type ${name} ${directivesOf(name)} { ${name === 'Query' ? '' : 'id: ID!'} ${fields} }`,
  );
  return printed.join('\n');
}

export function withResolvers(sdl: string, layers: Resolvers[]): GraphQLSchema {
  const schema = buildSchema(sdl, { assumeValidSDL: true });
  for (const [type, resolvers] of layers.flatMap((layer) => Object.entries(layer))) {
    const fields = (schema.getType(type) as GraphQLObjectType).getFields();
    for (const [name, resolve] of Object.entries(resolvers)) fields[name].resolve = resolve;
  }
  return schema;
}
