import { execute, isSchema, subscribe, type ExecutionArgs } from 'graphql';
import type { StitchConfig } from '../core/composition/options.js';
import type { LocationRequest } from '../core/executables/executable.js';
import type { SchemaLocation } from '../nest/locations/location.options.js';
import { checkMocks, createMockResolver, resolveMockType, type Mocks } from './mock-resolver.js';
import { buildMockSchema } from './mock-schema.js';

/** The options of `mockLocation`. */
export interface MockOptions {
  /** Values to give in place of the made-up ones. */
  readonly mocks?: Mocks;
  /** Lookups, for SDL that does not mark them with `@stitch`. */
  readonly stitch?: readonly StitchConfig[];
}

/**
 * A location that answers from its SDL alone, which may be a Federation subgraph's. Its values are
 * the same on every run, and its lookups return the keys that they are given, so joins work.
 */
export function mockLocation(
  sdl: string,
  { mocks = {}, stitch = [] }: MockOptions = {},
): SchemaLocation {
  if (typeof sdl !== 'string') {
    const hint = isSchema(sdl) ? ' A GraphQLSchema is a location already, as { schema }.' : '';
    throw new TypeError(`mockLocation needs the location's SDL, as text.${hint}`);
  }
  const schema = buildMockSchema(sdl);
  checkMocks(mocks, schema);
  const resolve = createMockResolver(mocks, stitch);

  const argsOf = ({ document, variables, context }: LocationRequest): ExecutionArgs => ({
    schema,
    document,
    variableValues: variables,
    contextValue: context,
    fieldResolver: resolve.field,
    subscribeFieldResolver: resolve.events,
    typeResolver: resolveMockType,
  });
  return {
    schema: sdl,
    stitch,
    executable: {
      execute: (request) => execute(argsOf(request)),
      subscribe: (request) => subscribe(argsOf(request)),
    },
  };
}
