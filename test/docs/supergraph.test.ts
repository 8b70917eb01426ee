import { readFileSync } from 'node:fs';
import { compose, StitchingClient } from 'nestjs-stitching/core';
import { asJson, schemaOf } from '../support/stitch.js';

const catalog = schemaOf(
  'type Product { id: ID! name: String! } type Query { products: [Product!]! }',
  {
    Query: { products: () => [{ id: '1', name: 'Kettle' }] },
  },
);
const stock = schemaOf(
  `type Product { id: ID! inStock: Boolean }
   type Query { stocked(ids: [ID!]!): [Product]! @stitch(key: "id", internal: true) }`,
  { Query: { stocked: (_, { ids }) => ids.map((id) => ({ id, inStock: true })) } },
);

describe('docs/supergraph.md', () => {
  it('composes once, and starts from the text', async () => {
    // #region store
    // In CI:
    const sdl = compose({ catalog: { schema: catalog }, stock: { schema: stock } }).toSDL();

    // In each replica:
    const client = new StitchingClient({ supergraph: sdl, executables: { catalog, stock } });
    // #endregion store

    expect(asJson(await client.execute({ query: '{ products { name inStock } }' }))).toEqual({
      data: { products: [{ name: 'Kettle', inStock: true }] },
    });
    const [, shown] = /```graphql\n([^]*?)```/.exec(readFileSync('docs/supergraph.md', 'utf8'));
    expect(sdl.slice(0, sdl.indexOf('\ndirective '))).toBe(shown);
  });
});
