import type { ExecutionResult } from 'graphql';
import type { LocationRequest, LocationResult } from './executables/executable.js';
import type { MaybePromise } from './maybe-promise.js';
import type { Plan } from './planning/plan.js';
import type { StitchingRequest } from './request/request.js';

/** Watches the engine work. Each `around` method must call `next` once, and may add to its result. */
export interface Instrument {
  /** While this is `false`, the instrument is passed over and costs nothing. */
  readonly enabled?: boolean;
  /** Surrounds a request from parsing to error hooks, or one event of a subscription. */
  aroundRequest?(
    request: StitchingRequest,
    next: () => Promise<ExecutionResult>,
  ): Promise<ExecutionResult>;
  /** Is told the plan of a valid request, before any location is called. */
  onPlan?(request: StitchingRequest, plan: Plan): void;
  /** Surrounds a query or mutation sent to a location. `next` rejects if the call fails. */
  aroundCall?(
    call: LocationRequest,
    next: () => Promise<LocationResult>,
  ): MaybePromise<LocationResult>;
}
