import type { ExecutionResult } from 'graphql';
import { Subject, type Observable } from 'rxjs';
import type { LocationRequest, LocationResult } from '../../core/executables/executable.js';
import type { Instrument } from '../../core/instrument.js';
import type { StitchingRequest } from '../../core/request/request.js';
import type { ClientNamer } from './client-name.js';
import { errorCodes, failureCode } from './error-codes.js';

/** What requests and calls have in common. No event holds a variable's value. */
export interface OperationEvent {
  /** Absent if the request was refused before its operation was known. */
  readonly operationType: 'query' | 'mutation' | 'subscription' | undefined;
  /** The client's name for the operation. */
  readonly operationName: string | undefined;
  /** The client's name for itself. */
  readonly clientName: string | undefined;
  /** The time from start to end. */
  readonly durationMs: number;
  /** The distinct codes of its errors, with `UNKNOWN` for those that have none. */
  readonly errorCodes: readonly string[];
}

/** A request, or one event of a subscription, was answered. */
export interface RequestEvent extends OperationEvent {
  /** Tells the kinds of event apart. */
  readonly type: 'request';
}

/** A call to a location ended. */
export interface CallEvent extends OperationEvent {
  /** Tells the kinds of event apart. */
  readonly type: 'call';
  /** The location's name. */
  readonly location: string;
  /** Whether the call gave no result at all. Its one error code then says why. */
  readonly failed: boolean;
}

/** The graph was read again. */
export interface ReloadEvent {
  /** Tells the kinds of event apart. */
  readonly type: 'reload';
  /** After `failed`, the last good graph is still serving. */
  readonly outcome: 'changed' | 'unchanged' | 'failed';
  /** Why it failed. */
  readonly error?: Error;
  /** The time from start to end. */
  readonly durationMs: number;
}

/** What `events$` emits. */
export type StitchingEvent = RequestEvent | CallEvent | ReloadEvent;

/** Turns the engine's work into a stream, and stands aside while nobody listens. */
export class EventStream implements Instrument {
  readonly #subject = new Subject<StitchingEvent>();
  readonly events$: Observable<StitchingEvent> = this.#subject.asObservable();

  constructor(private readonly nameClient: ClientNamer) {}

  get enabled(): boolean {
    return this.#subject.observed;
  }

  async aroundRequest(
    request: StitchingRequest,
    next: () => Promise<ExecutionResult>,
  ): Promise<ExecutionResult> {
    const start = performance.now();
    const result = await next();
    this.emit({ type: 'request', ...this.#describe(request, start, errorCodes(result)) });
    return result;
  }

  async aroundCall(
    call: LocationRequest,
    next: () => Promise<LocationResult>,
  ): Promise<LocationResult> {
    const start = performance.now();
    const { location, operationType, request, signal } = call;
    const report = (failed: boolean, codes: string[]): void => {
      const common = this.#describe(request, start, codes);
      this.emit({ type: 'call', location, failed, ...common, operationType });
    };
    try {
      const result = await next();
      report(false, errorCodes(result));
      return result;
    } catch (error) {
      report(true, [failureCode(error, signal)]);
      throw error;
    }
  }

  emit(event: StitchingEvent): void {
    this.#subject.next(event);
  }

  complete(): void {
    this.#subject.complete();
  }

  #describe(request: StitchingRequest, start: number, codes: string[]): OperationEvent {
    return {
      operationType: request.operation?.operation,
      operationName: request.operationName,
      clientName: this.nameClient(request),
      durationMs: performance.now() - start,
      errorCodes: codes,
    };
  }
}
