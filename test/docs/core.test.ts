import { StitchingClient } from 'nestjs-stitching/core';
import { shop } from '../support/shop.js';

const { catalog, warehouse } = shop();

it('joins two locations with no Nest', async () => {
  // #region client
  const client = new StitchingClient({
    locations: { catalog: { schema: catalog }, warehouse: { schema: warehouse } },
  });

  const result = await client.execute({
    query: 'query ($id: ID!) { product(id: $id) { name stock } }',
    variables: { id: '1' },
  });
  // #endregion client
  expect(result).toEqual({ data: { product: { name: 'Kettle', stock: 3 } } });
});

it('has the plan that the architecture page shows', async () => {
  const { reviews } = shop();
  const client = new StitchingClient({
    locations: {
      catalog: { schema: catalog },
      warehouse: { schema: warehouse },
      reviews: { schema: reviews },
    },
  });
  // #region plan
  const plan = await client.plan({ query: '{ products { name stock review { body } } }' });

  expect(plan.steps).toMatchObject([
    { location: 'catalog', after: [], path: [], selection: '{ products { name id } }' },
    { location: 'warehouse', after: [0], path: ['products'], lookup: { field: 'stocked' } },
    { location: 'reviews', after: [0], path: ['products'], lookup: { field: 'reviewed' } },
  ]);
  // #endregion plan
});
