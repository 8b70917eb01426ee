import { setImmediate } from 'node:timers/promises';
import type { ExecutionResult } from 'graphql';
import { isPromise } from '../core/maybe-promise.js';
import type { RequestInput } from '../core/request/request.js';
import type { Exchange } from './exchange.js';
import { statusOf } from './http-error.js';
import type { ContextInput, HttpOptions } from './options.js';
import { readParams } from './params.js';
import type { PersistedOperations } from './persisted/persisted-operations.js';
import { chooseProfile } from './visibility-profile.js';

/** A subscription's events. */
export type Events = AsyncGenerator<ExecutionResult>;

/** What answers the operations: a `StitchingClient`, or the service around one. */
export interface Engine {
  readonly supergraph: { readonly profiles: readonly string[] };
  execute(input: RequestInput): Promise<ExecutionResult>;
  subscribe(input: RequestInput): Promise<Events | ExecutionResult>;
  refuse(error: unknown, input: RequestInput): Promise<ExecutionResult>;
}

/** How an operation arrived. */
export interface Arrival {
  readonly exchange: Exchange;
  /** Aborting it cancels the operation, and releases a subscription's source. */
  readonly signal?: AbortSignal;
  readonly allowedOperations?: RequestInput['allowedOperations'];
  readonly connectionParams?: ContextInput['connectionParams'];
}

/** A result, with a status if the transport's usual rule for it does not apply. */
export interface Answer<T = ExecutionResult> {
  readonly result: T;
  readonly status?: number;
}

type Draft = { -readonly [Name in keyof RequestInput]: RequestInput[Name] };

/** A source that always has an event ready would otherwise starve every other client. */
const EVENTS_PER_TURN = 32;

/** The one way from a client's payload to the engine, so that every rule holds on every transport. */
export class Pipeline {
  constructor(
    private readonly engine: Engine,
    private readonly persisted: PersistedOperations,
    private readonly options: HttpOptions,
  ) {}

  /** Answers a query or a mutation. */
  execute(payload: unknown, arrival: Arrival): Promise<Answer> {
    return this.run(payload, arrival, this.executeInput);
  }

  /** Answers any operation. */
  subscribe(payload: unknown, arrival: Arrival): Promise<Answer<Events | ExecutionResult>> {
    return this.run(payload, arrival, this.subscribeInput);
  }

  /** Passes what stopped a request through the error hooks and masking. */
  refuse(error: unknown, arrival: Arrival): Promise<Answer> {
    return this.refuseInput(error, draftOf(arrival));
  }

  /** The same, for a WebSocket message that never became an exchange. */
  report(error: unknown, context: ContextInput): Promise<ExecutionResult> {
    return this.engine.refuse(error, { query: '', context });
  }

  /** Awaits only what is a promise: most requests reach the engine in the turn that they arrive. */
  private async run<T extends Events | ExecutionResult>(
    payload: unknown,
    arrival: Arrival,
    perform: (input: RequestInput) => Promise<T>,
  ): Promise<Answer<T | ExecutionResult>> {
    const input = draftOf(arrival);
    try {
      const params = readParams(payload);
      input.query = params.query ?? '';
      input.operationName = params.operationName;
      input.variables = params.variables;
      input.extensions = params.extensions;

      if (this.options.context) {
        const context = this.options.context(input.context as ContextInput);
        input.context = isPromise(context) ? await context : context;
      }

      const profile = chooseProfile(this.options, this.engine.supergraph.profiles, input.context);
      input.visibilityProfile = isPromise(profile) ? await profile : profile;

      const query = this.persisted.resolve(params);
      input.query = isPromise(query) ? await query : query;

      const result = await perform(input);
      if (!isRefusal(result)) this.persisted.register(params);
      return { result };
    } catch (error) {
      return this.refuseInput(error, input);
    }
  }

  private readonly executeInput = (input: RequestInput): Promise<ExecutionResult> =>
    this.engine.execute(input);

  private readonly subscribeInput = async (
    input: RequestInput,
  ): Promise<Events | ExecutionResult> => {
    const outcome = await this.engine.subscribe(input);
    if (!isEvents(outcome)) return outcome;

    // With the client gone, there is no one to tell of a source that fails to close.
    const release = (): void => void outcome.return(undefined).catch(() => undefined);
    if (input.signal?.aborted) release();
    else input.signal?.addEventListener('abort', release, { once: true });
    return this.relay(outcome, input);
  };

  private async *relay(events: Events, input: RequestInput): Events {
    try {
      let count = 0;
      for await (const event of events) {
        if (input.signal?.aborted) return;
        yield event;
        if (++count % EVENTS_PER_TURN === 0) await setImmediate();
      }
    } catch (error) {
      if (!input.signal?.aborted) yield await this.engine.refuse(error, input);
    }
  }

  private async refuseInput(error: unknown, input: RequestInput): Promise<Answer> {
    return { result: await this.engine.refuse(error, input), status: statusOf(error) };
  }
}

/** Whether an operation gave a stream of results. */
export function isEvents(outcome: Events | ExecutionResult): outcome is Events {
  return Symbol.asyncIterator in outcome;
}

/** Whether a request was refused before anything ran. */
export function isRefusal(outcome: Events | ExecutionResult): boolean {
  return !('data' in outcome) && !isEvents(outcome);
}

/** What `context` and `onConnect` are given. */
export function contextInputOf({ exchange, connectionParams }: Arrival): ContextInput {
  const { req, res } = exchange;
  return connectionParams ? { req, res, connectionParams } : { req, res };
}

function draftOf(arrival: Arrival): Draft {
  return {
    query: '',
    operationName: undefined,
    variables: undefined,
    extensions: undefined,
    context: contextInputOf(arrival),
    visibilityProfile: undefined,
    signal: arrival.signal,
    allowedOperations: arrival.allowedOperations,
    caller: arrival.exchange,
  };
}
