/** One query that crosses all three locations. */
export const sampleQuery = `{
  products {
    name # catalog
    price
    inStock # stock
    reviews { # the remote service
      stars
      body
    }
  }
}
`;
