import { GraphQLError } from 'graphql';
import { StitchingClient, type ErrorHook, type StitchingRequest } from 'nestjs-stitching/core';
import { fail, shop } from '../support/shop.js';
import { asJson } from '../support/stitch.js';

const logger = { warn() {}, error() {} };

it('answers around a location that is down', async () => {
  const { catalog, warehouse } = shop();
  const client = new StitchingClient({
    locations: {
      catalog: { schema: catalog },
      warehouse: { schema: warehouse, executable: fail('ECONNREFUSED') },
    },
    logger,
  });
  // #region down
  const result = await client.execute({ query: '{ product(id: 1) { name stock } }' });

  expect(asJson(result)).toEqual({
    data: { product: { name: 'Kettle', stock: null } },
    errors: [
      {
        message: 'Location "warehouse" is unavailable.',
        path: ['product'],
        extensions: { code: 'LOCATION_UNAVAILABLE', location: 'warehouse' },
      },
    ],
  });
  // #endregion down
});

it('lets a hook translate an exception', async () => {
  class LockTimeout extends Error {}

  // #region hook
  class ExplainLocks implements ErrorHook {
    onError(error: GraphQLError, request: StitchingRequest) {
      if (!(error.originalError instanceof LockTimeout)) return;
      return new GraphQLError('The stock is being counted. Try again.', {
        extensions: { code: 'BUSY', operation: request.operationName },
      });
    }
  }
  // #endregion hook

  const { catalog, warehouse } = shop({
    warehouse: { Product: { stock: () => new LockTimeout('row 7') } },
  });
  const client = new StitchingClient({
    locations: { catalog: { schema: catalog }, warehouse: { schema: warehouse } },
    errorHooks: [new ExplainLocks()],
    maskErrors: true,
  });
  expect(
    asJson(await client.execute({ query: 'query Q { product(id: 1) { stock } }' })).errors,
  ).toEqual([
    {
      message: 'The stock is being counted. Try again.',
      path: ['product', 'stock'],
      extensions: { code: 'BUSY', operation: 'Q' },
    },
  ]);
});
