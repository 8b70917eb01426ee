import { OPERATIONS, VARIANTS } from '../shop/operations.js';
import { locationSchemas } from '../shop/schemas.js';
import { clientOver } from '../subjects/client.js';

const SAMPLES = 10;

export function memory() {
  const client = clientOver(locationSchemas());
  const { query, variables } = OPERATIONS.small;

  return {
    /** The bytes in use after each tenth of `count` requests, each a new operation if `distinct`. */
    async sample(count: number, distinct: boolean) {
      const samples = [];
      for (let serial = 1; serial <= count; serial++) {
        const { errors } = await client.execute({
          // The alias reaches a location's document, so that caches of those are tried too.
          query: distinct ? query.replace('name', `name${serial}: name`) : query,
          variables: variables(serial % VARIANTS),
        });
        if (errors) throw errors[0];
        if (serial % Math.floor(count / SAMPLES) === 0) samples.push(await bytesInUse());
      }
      return samples;
    },
  };
}

async function bytesInUse(): Promise<number> {
  // What weak references hold is let go only between turns of the event loop.
  await new Promise(setImmediate);
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
