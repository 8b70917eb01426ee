import type { INestApplicationContext } from '@nestjs/common';
import type { ExecutionResult, FormattedExecutionResult } from 'graphql';
import type { RequestInput, Variables } from '../core/request/request.js';
import { findProvider } from '../nest/injected.js';
import { StitchingService } from '../nest/stitching.service.js';

/** A query or mutation that a location received. */
export interface RecordedCall {
  /** The location's name. */
  readonly location: string;
  /** The document that it was sent. */
  readonly query: string;
  /** That document's variables. Keys travel in them. */
  readonly variables: Variables;
}

/** What a test may add to an operation. */
export interface TestRequest extends Omit<RequestInput, 'query'> {
  /** Request headers, for guards and `forwardHeaders`. The default context is `{ req: { headers } }`. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** Runs operations on an app with no port, and records the calls to its locations. */
export interface TestClient {
  /** Every call so far, in the order in which they were made. */
  readonly calls: readonly RecordedCall[];
  /** Answers a query or a mutation, as the plain JSON that a client would receive. */
  execute(query: RequestInput['query'], request?: TestRequest): Promise<FormattedExecutionResult>;
  /** Starts a subscription, and gives its events as JSON. Rejects if it is refused. */
  subscribe(
    query: RequestInput['query'],
    request?: TestRequest,
  ): Promise<AsyncIterableIterator<FormattedExecutionResult>>;
  /** The calls so far to one location. */
  callsTo(location: string): readonly RecordedCall[];
  /** Forgets the calls so far. */
  clearCalls(): void;
}

/** Initialises a testing module or an app, and gives a client for its graph. Close the app as usual. */
export async function createTestClient(app: INestApplicationContext): Promise<TestClient> {
  const service = findProvider<StitchingService>(StitchingService, app);
  if (!service)
    throw new Error('createTestClient needs a module that imports StitchingModule.forRoot().');
  await app.init();

  let calls: readonly RecordedCall[] = [];
  await service.addInstrument({
    aroundCall({ location, query, variables }, next) {
      calls = [...calls, { location, query, variables: asJson(variables) }];
      return next();
    },
  });

  return {
    get calls() {
      return calls;
    },
    execute: async (query, request) => asJson(await service.execute(toInput(query, request))),
    async subscribe(query, request) {
      const events = await service.subscribe(toInput(query, request));
      if (Symbol.asyncIterator in events) return eventsAsJson(events);
      throw events.errors?.[0] ?? new Error('The operation is not a subscription. Use execute().');
    },
    callsTo(location) {
      const { locations } = service.supergraph;
      // A misspelt name would otherwise pass every test that expects no calls.
      if (!locations.includes(location)) {
        throw new Error(
          `There is no location "${location}". The graph has ${locations.join(', ')}.`,
        );
      }
      return calls.filter((call) => call.location === location);
    },
    clearCalls() {
      calls = [];
    },
  };
}

function toInput(query: RequestInput['query'], request: TestRequest = {}): RequestInput {
  const { headers: given = {}, ...input } = request;
  const headers = Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const caller = request.headers && { headers, appendHeader: () => undefined };
  return { query, context: { req: { headers } }, caller, ...input };
}

function eventsAsJson(
  events: AsyncGenerator<ExecutionResult>,
): AsyncIterableIterator<FormattedExecutionResult> {
  return {
    async next() {
      const step = await events.next();
      return step.done ? step : { done: false, value: asJson(step.value) };
    },
    async return() {
      await events.return(undefined);
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

function asJson<T>(value: unknown): T {
  return JSON.parse(JSON.stringify(value)) as T;
}
