export * from './core/index.js';
export type {
  BatchingOptions,
  ContextInput,
  GraphiQLOptions,
  HttpRequest,
  OperationManifest,
  PersistedOperationOptions,
  PersistedQueryStore,
  ProfileChooser,
  SubscriptionOptions,
  UploadOptions,
} from './http/options.js';
export { GraphQLUpload } from './http/uploads/upload-scalar.js';
export { composeApp } from './nest/compose-app.js';
export { Computed } from './nest/decorators/computed.decorator.js';
export { Stitch, type StitchOptions } from './nest/decorators/stitch.decorator.js';
export { Visibility, visibleTo } from './nest/decorators/visibility.decorator.js';
export type { EndpointMounting } from './nest/endpoint/endpoint.options.js';
export type { ReloadResult } from './nest/graph/live-graph.js';
export type {
  SupergraphFile,
  SupergraphSource,
  SupergraphUrl,
} from './nest/graph/supergraph-source.js';
export type { FactoryOf, Injected } from './nest/injected.js';
export { LocationError } from './nest/locations/location-error.js';
export type {
  AdoptedLocation,
  LocationOptions,
  Locations,
  ModuleLocation,
  RemoteLocation,
  SchemaBuildOptions,
  SchemaLocation,
} from './nest/locations/location.options.js';
export type { FederationSetting } from './nest/module-schema/subgraph.js';
export { StitchingModule } from './nest/stitching.module.js';
export type {
  StitchingFeatureOptions,
  StitchingModuleAsyncOptions,
  StitchingModuleOptions,
  StitchingOptions,
  StitchingOptionsFactory,
} from './nest/stitching.options.js';
export { StitchingService } from './nest/stitching.service.js';
export type {
  CallEvent,
  ReloadEvent,
  RequestEvent,
  StitchingEvent,
} from './nest/telemetry/events.js';
export type { CallTiming, Explanation } from './nest/telemetry/explain.js';
export type { FieldUsage, FieldUse } from './nest/telemetry/field-usage.js';
export {
  StitchingHealthIndicator,
  type HealthCheckOptions,
  type LocationStatus,
} from './nest/telemetry/stitching.health.js';
export type { FieldUsageOptions, TelemetryOptions } from './nest/telemetry/telemetry.options.js';
export { getLocationToken } from './nest/tokens.js';
