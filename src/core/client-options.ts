import type { GraphQLSchema } from 'graphql';
import type { CompositionOptions, LocationSchema } from './composition/options.js';
import type { ErrorHook } from './error-hooks.js';
import type { Executable } from './executables/executable.js';
import type { Instrument } from './instrument.js';
import type { StitchingLogger } from './logger.js';
import type { PlanCache } from './planning/plan-cache.js';
import type { Limits } from './request/limits/limits.js';
import type { Supergraph } from './supergraph/supergraph.js';

/** A location's schema, and the way to call it. */
export interface LocationDefinition extends LocationSchema {
  /** Answers the location's operations. Default: `schema`, if it is a `GraphQLSchema`. */
  readonly executable?: Executable;
  /** The location's schema, built or as SDL. */
  readonly schema: GraphQLSchema | string;
}

/** How a client answers requests, wherever its supergraph came from. */
export interface EngineOptions {
  /** A store for plans, behind the cache in memory. Replicas may share it. */
  readonly planCache?: PlanCache;
  /** How long to wait for `planCache` before planning afresh. Default: 100. */
  readonly planCacheTimeoutMs?: number;
  /** How many operations to keep compiled in memory. Default: 1,000. */
  readonly maxCachedOperations?: number;
  /** Each error passes once through these, in order. */
  readonly errorHooks?: readonly ErrorHook[];
  /** Bounds on what a request may ask. */
  readonly limits?: Limits;
  /** `false` refuses `__schema` and `__type`. Default: `true`. */
  readonly introspection?: boolean;
  /** Replaces the message of unexpected exceptions. Default: on if `NODE_ENV` is `production`. */
  readonly maskErrors?: boolean;
  /** Digests documents and plan cache keys. Default: SHA-256, in hexadecimal. */
  readonly digest?: (text: string) => string;
  /** How many times an operation runs before code is generated for it. Default: 8. */
  readonly compileAfter?: number;
  /** Watch requests and location calls, the first outermost. */
  readonly instruments?: readonly Instrument[];
  /** Receives what clients must not see. Default: `console`. */
  readonly logger?: StitchingLogger;
}

/** A client that composes its locations. */
export interface ComposingClientOptions extends EngineOptions {
  /** The locations, by name. */
  readonly locations: Readonly<Record<string, LocationDefinition>>;
  /** How the locations' schemas merge. */
  readonly composition?: CompositionOptions;
}

/** A client that starts from a supergraph composed earlier. */
export interface PrecomposedClientOptions extends EngineOptions {
  /** A supergraph, or its SDL: ours, Apollo's, or the Ruby gem's. */
  readonly supergraph: Supergraph | string;
  /** By location name. A location with a URL in the supergraph needs none. */
  readonly executables?: Readonly<Record<string, Executable>>;
}

/** The options of `StitchingClient`. */
export type StitchingClientOptions = ComposingClientOptions | PrecomposedClientOptions;
