export const typeDefs = /* GraphQL */ `
  type Review {
    stars: Int!
    body: String!
    product: Product!
  }

  type Product {
    id: ID!
    # Nullable, so that a product can still be shown while this service is down.
    reviews: [Review!]
  }

  type Query {
    latestReviews: [Review!]!
    reviewedProducts(ids: [ID!]!): [Product]!
  }
`;
