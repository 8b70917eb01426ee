import { schemaOf } from './stitch.js';

export const products = [
  { id: '1', name: 'Kettle', stock: 3 },
  { id: '2', name: 'Teapot', stock: 0 },
  { id: '3', name: 'Cup', stock: 12 },
];

export const findProduct = (id) => products.find((product) => product.id === id) ?? null;

export const fail = (message) => () => {
  throw new Error(message);
};

/** Three small locations that share Product. Resolvers can be replaced, by location and type. */
export function shop(overrides = {}) {
  const location = (name, sdl, resolvers) => {
    for (const [type, fields] of Object.entries(overrides[name] ?? {})) {
      resolvers[type] = { ...resolvers[type], ...fields };
    }
    return schemaOf(sdl, resolvers);
  };
  return {
    catalog: location(
      'catalog',
      `type Product { id: ID!  name: String  related: [Product] }
       type Query {
         product(id: ID!): Product @stitch(key: "id")
         products(ids: [ID!] = ["1", "2", "3"]): [Product]
       }`,
      {
        Query: {
          product: (_, { id }) => findProduct(id),
          products: (_, { ids }) => ids.map(findProduct),
        },
        Product: { related: ({ id }) => products.filter((product) => product.id !== id) },
      },
    ),
    warehouse: location(
      'warehouse',
      `type Product { id: ID!  stock: Int  bin: String! }
       type Query { stocked(ids: [ID!]!): [Product] @stitch(key: "id") }`,
      {
        Query: { stocked: (_, { ids }) => ids.map(findProduct) },
        Product: { bin: ({ id }) => `A${id}` },
      },
    ),
    reviews: location(
      'reviews',
      `type Product { id: ID!  review: Review }
       type Review { body: String!  product: Product }
       type Query { reviewed(ids: [ID!]!): [Product]! @stitch(key: "id")  latest: Review }`,
      {
        Query: {
          reviewed: (_, { ids }) => ids.map(findProduct),
          latest: () => ({ body: 'Fine', product: { id: '1' } }),
        },
        Product: { review: ({ id }) => ({ body: `About ${id}`, product: { id } }) },
      },
    ),
  };
}
