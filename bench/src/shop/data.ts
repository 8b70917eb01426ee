// The shop's data, and the functions that every subject's resolvers call.

const PRODUCTS = 10_100;
const USERS = 48;
// Three reviews for each user, and four for each of the first 36 products.
const REVIEWS = 144;
const REVIEWED_PRODUCTS = 36;

export interface Keyed {
  readonly id: string;
}

const range = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));

const byId = <T extends Keyed>(rows: T[]) => new Map(rows.map((row) => [row.id, row]));

const users = range(USERS, (i) => ({ id: `u${i}`, name: `User ${i}` }));
const products = range(PRODUCTS, (i) => ({ id: `p${i}`, name: `Product ${i}`, price: 199 + i }));
const reviews = range(REVIEWS, (i) => ({
  id: `r${i}`,
  body: `Review ${i}: it does what it says.`,
  rating: 1 + (i % 5),
  authorId: `u${i % USERS}`,
  productId: `p${(i * 7) % REVIEWED_PRODUCTS}`,
}));

export type ReviewRow = (typeof reviews)[number];

function reviewsBy(column: 'authorId' | 'productId'): (owner: Keyed) => ReviewRow[] {
  const groups = new Map<string, ReviewRow[]>();
  for (const row of reviews) groups.set(row[column], [...(groups.get(row[column]) ?? []), row]);
  return ({ id }) => groups.get(id) ?? [];
}

const usersById = byId(users);
const productsById = byId(products);
const quantities = new Map(products.map(({ id }, i) => [id, (i * 13) % 40]));

export const shop = {
  user: (id: string) => usersById.get(id),
  users: (from: number, first: number) => users.slice(from, from + first),
  product: (id: string) => productsById.get(id),
  products: (from: number, first: number) => products.slice(from, from + first),
  quantity: ({ id }: Keyed) => quantities.get(id),
  reviewsOfUser: reviewsBy('authorId'),
  reviewsOfProduct: reviewsBy('productId'),
};

/** All that a location knows of an object that is another location's. */
export const reference = (id: string): Keyed => ({ id });
