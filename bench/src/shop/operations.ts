/** Requests in flight at once, over HTTP. */
export const CONNECTIONS = 8;

/** How many sets of variables each operation has. Each connection has its own share of them. */
export const VARIANTS = CONNECTIONS * 4;

export const OPERATIONS = {
  small: {
    query: `query Shop($id: ID!) {
      product(id: $id) { id name price inStock reviews { rating body } }
    }`,
    variables: (variant: number) => ({ id: `p${variant}` }),
  },
  deep: {
    query: `query Shop($from: Int!) {
      users(from: $from, first: 5) {
        id name
        reviews {
          id body
          product {
            id name price inStock
            reviews { id rating author { id name reviews { id product { id name inStock } } } }
          }
        }
      }
    }`,
    variables: (variant: number) => ({ from: variant }),
  },
  wide: {
    query: `query Shop($from: Int!, $first: Int!) {
      products(from: $from, first: $first) { id name price inStock quantity reviewCount }
    }`,
    variables: (variant: number) => ({ from: variant, first: 1000 }),
  },
};

export type OperationName = keyof typeof OPERATIONS;

export const OPERATION_NAMES = Object.keys(OPERATIONS) as OperationName[];

/** The same operation under a name that no cache has seen. */
export const renamed = (query: string, serial: number): string =>
  query.replace('Shop', `Shop${serial}`);

/** Undoes `renamed`, also in what a gateway made of the name. */
export const unnamed = (text: string): string => text.replaceAll(/Shop\d+/g, 'Shop');
