import type { StitchingRequest } from '../../core/request/request.js';

/** The options of field usage. */
export interface FieldUsageOptions {
  /** The most client names to tell apart. Any more count as `(other)`. Default: 100. */
  readonly maxClients?: number;
}

/** What the graph reports of its work. `events$` and the health indicator need no option. */
export interface TelemetryOptions {
  /** OpenTelemetry spans for requests and calls. Needs `@opentelemetry/api`. Default: `false`. */
  readonly tracing?: boolean;
  /** Counts which client asks for which field. Default: `false`. */
  readonly usage?: boolean | FieldUsageOptions;
  /** Names a request's client. Default: its `apollographql-client-name` header. */
  readonly clientName?: (request: StitchingRequest) => string | undefined;
  /** Lets a request ask for its plan and step times. Default: on unless `NODE_ENV` is `production`. */
  readonly explain?: boolean;
}
