import type { DocumentNode, GraphQLFormattedError, GraphQLError, GraphQLSchema } from 'graphql';
import type { MaybePromise } from '../maybe-promise.js';
import type { StitchingRequest, Variables } from '../request/request.js';

/** One call to one location. */
export interface LocationRequest {
  /** The location's name. */
  readonly location: string;
  /** One operation and its fragments. A repeated call has the same object, so it can key a cache. */
  readonly document: DocumentNode;
  /** The document as text, printed on first use. */
  readonly query: string;
  /** The kind of operation. Lookups are always queries. */
  readonly operationType: 'query' | 'mutation' | 'subscription';
  /**
   * Whether its root fields answer for different objects, so that a null in one should spare the rest.
   * @internal
   */
  readonly hasSeparateAnswers?: boolean;
  /** The client's operation name with a suffix, if it had one. */
  readonly operationName: string | undefined;
  /** The variables that the document uses. */
  readonly variables: Variables;
  /** The caller's context. */
  readonly context: unknown;
  /** Aborts when the answer is no longer wanted. */
  readonly signal: AbortSignal | undefined;
  /** The client's request. */
  readonly request: StitchingRequest;
  /** The plan's steps that this call answers. */
  readonly steps: readonly number[];
  /** Headers that instruments add for a remote location, such as the trace context. */
  headers?: Record<string, string>;
}

/** A location's answer. */
export interface LocationResult {
  /** The selected fields, serialised. */
  readonly data?: Readonly<Record<string, unknown>> | null;
  /** Errors, with paths into `data`. */
  readonly errors?: readonly (GraphQLError | GraphQLFormattedError)[];
  /** Passed to instruments, and not on to the client. */
  readonly extensions?: Readonly<Record<string, unknown>>;
}

/** A subscription's events, or the result that refuses it. */
export type LocationEvents = AsyncIterable<LocationResult> | LocationResult;

/** Answers a location's operations. To report a failed call, throw. */
export interface ExecutableObject {
  /** Answers a query or a mutation. */
  execute(request: LocationRequest): MaybePromise<LocationResult>;
  /** Starts a subscription. */
  subscribe?(request: LocationRequest): MaybePromise<LocationEvents>;
  /** Releases connections, once calls in flight are done. */
  close?(): MaybePromise<void>;
  /** The most keys that one call may carry. Larger batches are split. */
  readonly maxBatchSize?: number;
  /**
   * Promises that each result is new, so that the engine may join into it without a copy.
   * @internal
   */
  readonly freshResults?: boolean;
}

/** Answers a location's operations. For a subscription it returns the events. */
export type ExecutableFunction = (request: LocationRequest) => MaybePromise<LocationEvents>;

/** What answers a location's operations: a schema in this process, a function, or an object. */
export type Executable = GraphQLSchema | ExecutableFunction | ExecutableObject;
