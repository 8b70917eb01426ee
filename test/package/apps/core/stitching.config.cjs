const { buildSchema } = require('graphql');

const catalog = buildSchema(`
  type Product { id: ID!, name: String! }
  type Query { products: [Product!]! }
`);
catalog.getQueryType().getFields().products.resolve = () => [{ id: '1', name: 'Kettle' }];

const stock = buildSchema(`
  type Product { id: ID!, inStock: Int! }
  type Query { stocked(id: ID!): Product }
`);
stock.getQueryType().getFields().stocked.resolve = (_root, { id }) => ({ id, inStock: 3 });

exports.locations = {
  catalog: { schema: catalog },
  stock: { schema: stock, stitch: [{ fieldName: 'stocked', key: 'id', internal: true }] },
};
