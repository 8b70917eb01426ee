import { inspect } from 'node:util';
import type { StitchingModuleAsyncOptions, StitchingOptions } from './stitching.options.js';

/** The `typeof` that an option must have, or `true` where its own reader checks it. */
type Rule = 'boolean' | 'function' | 'object' | 'string' | true;

/** A record, so that the compiler notices an option that is missing. */
type Rules<Options> = Readonly<Record<keyof Options, Rule>>;

const OPTIONS: Rules<StitchingOptions> = {
  batching: true,
  bootstrapTimeoutMs: true,
  compileAfter: true,
  composition: 'object',
  context: 'function',
  digest: 'function',
  errorHooks: true,
  graphiql: true,
  instruments: true,
  introspection: 'boolean',
  limits: 'object',
  locations: true,
  logger: 'object',
  maskErrors: 'boolean',
  maxCachedOperations: true,
  path: 'string',
  persistedOperations: true,
  persistedQueryStore: true,
  planCache: true,
  planCacheTimeoutMs: true,
  pollIntervalMs: true,
  remoteDefaults: 'object',
  shutdownTimeoutMs: true,
  subscriptions: true,
  supergraph: true,
  telemetry: 'object',
  uploads: true,
  visibilityProfile: 'function',
};

const ASYNC_OPTIONS: Rules<StitchingModuleAsyncOptions> = {
  endpoint: true,
  imports: true,
  inject: true,
  locations: true,
  useClass: 'function',
  useExisting: true,
  useFactory: 'function',
};

const WANTED = {
  boolean: 'true or false',
  function: 'a function',
  object: 'an object',
  string: 'a string',
};

/** Refuses an option that is misspelt or of the wrong kind, which would pass for one that works. */
export function checkOptions(options: StitchingOptions): void {
  check('StitchingModule', options, OPTIONS);
}

/** Refuses what stands beside `forRootAsync`'s factory and would not be read there. */
export function checkAsyncOptions(options: StitchingModuleAsyncOptions): void {
  const misplaced = givenNames(options).find((name) => name in OPTIONS && !(name in ASYNC_OPTIONS));
  if (misplaced) {
    throw new TypeError(
      `The option "${misplaced}" does nothing beside the factory of forRootAsync. Return it from the factory.`,
    );
  }
  check('StitchingModule.forRootAsync', options, ASYNC_OPTIONS);
}

function check(owner: string, options: object, rules: Readonly<Record<string, Rule>>): void {
  for (const name of givenNames(options)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(', ');
      throw new TypeError(`${owner} has no option "${name}". The options are ${known}.`);
    }
    const rule = rules[name]!;
    const value: unknown = options[name as keyof object];
    if (rule !== true && typeof value !== rule) {
      throw new TypeError(
        `The option "${name}" is ${inspect(value, { depth: -1 })}. Give ${WANTED[rule]}.`,
      );
    }
  }
}

function givenNames(options: object): string[] {
  return Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : name));
}
