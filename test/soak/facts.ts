/** The shop's data follows from each id, so that any answer can be checked with no state. */
export const nameOf = (id) => `Product ${id}`;
export const reviewsOf = (id) => [{ body: `Good ${id}` }, { body: `Poor ${id}` }];
export const soldOf = (id) => Number(id) * 7;
