export { StitchingClient } from './client.js';
export type {
  ComposingClientOptions,
  EngineOptions,
  LocationDefinition,
  PrecomposedClientOptions,
  StitchingClientOptions,
} from './client-options.js';
export { compose } from './composition/compose.js';
export { CompositionError, type CompositionFault } from './composition/faults.js';
export type {
  CompositionOptions,
  LocationSchema,
  Merger,
  MergerInfo,
  StitchConfig,
} from './composition/options.js';
export type { ErrorHook } from './error-hooks.js';
export type {
  Executable,
  ExecutableFunction,
  ExecutableObject,
  LocationEvents,
  LocationRequest,
  LocationResult,
} from './executables/executable.js';
export {
  HttpExecutable,
  type HttpExecutableOptions,
} from './executables/remote/http-executable.js';
export {
  LocationCallError,
  type LocationFailureCode,
  type LocationFailureDetails,
} from './executables/location-call-error.js';
export type { LocationHealth } from './executables/remote/circuit.js';
export type { HeaderValues, RemoteSubscriptionOptions } from './executables/remote/options.js';
export { Upload, type FileUpload } from './executables/upload.js';
export type { Instrument } from './instrument.js';
export type { StitchingLogger } from './logger.js';
export type { Plan, Step } from './planning/plan.js';
export type { PlanCache } from './planning/plan-cache.js';
export type { Limits } from './request/limits/limits.js';
export type { Caller, RequestInput, StitchingRequest, Variables } from './request/request.js';
export { SupergraphError } from './supergraph/supergraph-error.js';
export { Supergraph, type SupergraphSDLOptions } from './supergraph/supergraph.js';
