import type { GraphQLSchema } from 'graphql';
import { StitchingClient } from '../../../src/core/index.js';

/** A client with the default options. */
export function clientOver(schemas: Record<string, GraphQLSchema>): StitchingClient {
  const locations = Object.entries(schemas).map(([name, schema]) => [name, { schema }]);
  return new StitchingClient({ locations: Object.fromEntries(locations) });
}
