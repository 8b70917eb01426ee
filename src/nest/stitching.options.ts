import type { InjectionToken, ModuleMetadata, Type } from '@nestjs/common';
import type { EngineOptions } from '../core/client-options.js';
import type { CompositionOptions } from '../core/composition/options.js';
import type { ErrorHook } from '../core/error-hooks.js';
import type { HttpExecutableOptions } from '../core/executables/remote/http-executable.js';
import type { Instrument } from '../core/instrument.js';
import type { PlanCache } from '../core/planning/plan-cache.js';
import type { EndpointOptions, EndpointSetup } from './endpoint/endpoint.options.js';
import type { SupergraphSource } from './graph/supergraph-source.js';
import type { FactoryOf, Injected } from './injected.js';
import type { Locations } from './locations/location.options.js';
import type { TelemetryOptions } from './telemetry/telemetry.options.js';

/** The options that `forRoot` is given, or that `forRootAsync` finds. */
export interface StitchingOptions
  extends
    Omit<EndpointOptions, 'persistedQueryStore'>,
    Omit<EngineOptions, 'planCache' | 'errorHooks' | 'instruments'> {
  /** The locations, by name. */
  readonly locations?: Locations;
  /** How the locations' schemas merge. */
  readonly composition?: CompositionOptions;
  /** Starts from a supergraph composed earlier: its SDL, a path, `{ file }` or `{ url }`. */
  readonly supergraph?: SupergraphSource;
  /** Defaults for every remote location, also those that only the `supergraph` names. */
  readonly remoteDefaults?: Omit<HttpExecutableOptions, 'url'>;
  /** A store for plans, behind the cache in memory. Replicas may share it. */
  readonly planCache?: Injected<PlanCache>;
  /** Each error passes once through these, in order. */
  readonly errorHooks?: readonly Injected<ErrorHook>[];
  /** Watch requests and location calls, the first outermost. */
  readonly instruments?: readonly Injected<Instrument>[];
  /** Where automatic persisted queries are kept. Default: in memory. */
  readonly persistedQueryStore?: Injected<NonNullable<EndpointOptions['persistedQueryStore']>>;
  /** What the graph reports of its work. */
  readonly telemetry?: TelemetryOptions;
  /** How long bootstrap keeps trying for a schema or supergraph that it must fetch. Default: 10,000. */
  readonly bootstrapTimeoutMs?: number;
  /** Reads fetched schemas, schema files and the supergraph again this often. Default: never. */
  readonly pollIntervalMs?: number;
  /** How long shutdown waits for requests in flight. Default: 10,000. */
  readonly shutdownTimeoutMs?: number;
}

/** The options of `StitchingModule.forRoot`. */
export interface StitchingModuleOptions extends StitchingOptions, EndpointSetup {
  /** Modules that export what location factories, the plan cache and hooks inject. */
  readonly imports?: ModuleMetadata['imports'];
}

/** A provider that makes the options, for `forRootAsync`. */
export interface StitchingOptionsFactory {
  /** Returns the options, or a promise of them. */
  createStitchingOptions(): StitchingOptions | Promise<StitchingOptions>;
}

/** The options of `StitchingModule.forRootAsync`: one of `useFactory`, `useClass` and `useExisting`. */
export interface StitchingModuleAsyncOptions
  extends EndpointSetup, Partial<FactoryOf<StitchingOptions>> {
  /** Modules that export what the factory injects. */
  readonly imports?: ModuleMetadata['imports'];
  /** A class to make the options. */
  readonly useClass?: Type<StitchingOptionsFactory>;
  /** An existing provider to make the options. */
  readonly useExisting?: InjectionToken<StitchingOptionsFactory>;
  /** Locations known before the options are. Unlike those in the options, each is a provider. */
  readonly locations?: Locations;
}

/** The options of `StitchingModule.forFeature`. */
export interface StitchingFeatureOptions {
  /** Modules that export what location factories inject. */
  readonly imports?: ModuleMetadata['imports'];
  /** The locations to add, by name. */
  readonly locations: Locations;
}
