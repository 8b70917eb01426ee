import { isSchema } from 'graphql';
import { LocationError } from './location-error.js';
import {
  NEST_SCHEMA_OPTIONS,
  type AdoptedLocation,
  type LocationOptions,
  type ModuleLocation,
  type RemoteLocation,
  type SchemaLocation,
} from './location.options.js';

const KINDS = '{ module }, { url }, { schema }, { graphqlModule: true } or { useFactory }';

type OwnOption = Exclude<
  keyof (ModuleLocation & AdoptedLocation & RemoteLocation & SchemaLocation),
  (typeof NEST_SCHEMA_OPTIONS)[number]
>;

// A record, so that the compiler notices an option that is missing here.
const OWN_OPTIONS: Record<OwnOption, true> = {
  exclude: true,
  executable: true,
  failFastAfter: true,
  federation: true,
  forwardHeaders: true,
  graphqlModule: true,
  headers: true,
  maxBatchSize: true,
  maxConnections: true,
  maxResponseBytes: true,
  maxWaitingCalls: true,
  module: true,
  onResponse: true,
  optional: true,
  orphanedTypes: true,
  probeIntervalMs: true,
  retries: true,
  returnHeaders: true,
  schema: true,
  schemaFile: true,
  stitch: true,
  subscriptions: true,
  timeoutMs: true,
  url: true,
};

const OPTIONS = [...Object.keys(OWN_OPTIONS), ...NEST_SCHEMA_OPTIONS].sort();

/** Refuses a `locations` option that is not an object of names. */
export function checkIsLocationMap(locations: unknown): void {
  if (typeof locations !== 'object' || locations === null || Array.isArray(locations)) {
    throw new TypeError(
      'The option "locations" must be an object of names, such as { catalog: { module: CatalogModule } }.',
    );
  }
}

/** Refuses a location that is of no kind, or of two, and says what to change. */
export function checkLocation(
  name: string,
  location: unknown,
): asserts location is LocationOptions {
  const problem = findProblem(location);
  if (problem) throw new LocationError(name, problem);
}

function findProblem(location: unknown): string | undefined {
  if (isSchema(location)) return 'is a bare schema. Write { schema }.';
  if (typeof location === 'function') return `is a bare class. Write { module: ${location.name} }.`;
  if (typeof location === 'string') return 'is a bare string. Write { url } or { schema }.';
  if (typeof location !== 'object' || location === null) {
    return `is ${String(location)}. Give it ${KINDS}.`;
  }

  const given = location as Record<string, unknown>;
  const unknown = Object.keys(given).find((option) => !OPTIONS.includes(option));
  if (unknown) return `has the unknown option "${unknown}". The options are ${OPTIONS.join(', ')}.`;

  const has = (option: string): boolean => given[option] !== undefined;
  const clash = [
    ['module', 'url'],
    ['module', 'schema'],
    ['module', 'executable'],
    ['module', 'graphqlModule'],
    ['graphqlModule', 'url'],
    ['url', 'executable'],
    ['schema', 'schemaFile'],
  ].find((pair) => pair.every(has));
  if (clash) return `has both "${clash[0]}" and "${clash[1]}". Keep one.`;

  if (has('module') || given.graphqlModule === true) return undefined;
  if (has('schema') && typeof given.schema !== 'string' && !isSchema(given.schema)) {
    return 'has a "schema" that is neither a GraphQLSchema nor SDL.';
  }
  if (has('url') || isSchema(given.schema) || (has('schema') && has('executable')))
    return undefined;

  if ('module' in given) {
    return 'has a "module" that is undefined. If two files import each other, write forwardRef(() => TheModule).';
  }
  if ('url' in given)
    return 'has a "url" that is undefined. Check the setting that it is read from.';
  if (has('schema') || has('schemaFile')) {
    return 'has SDL, but nothing to answer it. Add a "url", or an "executable" beside "schema".';
  }
  return `does not say what answers it. Give it ${KINDS}.`;
}
