import { GraphQLError, type ExecutionResult } from 'graphql';
import type { LocationEvents, LocationResult } from '../executables/executable.js';
import { LocationCallError } from '../executables/location-call-error.js';
import { Call } from './calling/call.js';
import { describeFailure } from './calling/failures.js';
import { toError } from './faults.js';
import { Batch } from './joining/batch.js';
import { runPlan, type Execution } from './run.js';

/** Makes the client's result of some work, even of work that throws. */
export type Respond = (
  work: () => PromiseLike<ExecutionResult> | ExecutionResult,
) => Promise<ExecutionResult>;

/** Subscribes at the root field's location, and joins each event afresh, one after another. */
export async function subscribeToPlan(
  execution: Execution,
  respond: Respond,
): Promise<AsyncGenerator<ExecutionResult, void, void> | ExecutionResult> {
  const { plan, request, variables, locations, logger } = execution;
  const [step] = plan.steps;
  if (!step)
    throw new GraphQLError('The subscription selects no field.', {
      extensions: { code: 'BAD_USER_INPUT' },
    });
  const location = step.plan.location!;
  const failure = (error: unknown): GraphQLError =>
    toError(describeFailure(location, error, request, logger));
  const join = async (event: LocationResult): Promise<ExecutionResult> =>
    runPlan(execution, event ?? {});

  let events: LocationEvents;
  try {
    request.signal?.throwIfAborted();
    const batch = new Batch(step);
    batch.add(step, [{}]);
    events = await locations.subscribe(
      new Call(location, plan.documentFor([batch]), [batch], request, variables),
    );
  } catch (error) {
    throw failure(error);
  }
  if (!isStream(events)) {
    const refusal = events;
    return respond(async () => {
      const result = await join(refusal);
      return refusal?.data ? result : { errors: result.errors };
    });
  }

  return mapEvents(events[Symbol.asyncIterator](), request.signal, {
    onEvent: (event) => respond(() => join(event)),
    onError: (error) =>
      respond(() => {
        throw error instanceof LocationCallError ? failure(error) : error;
      }),
  });
}

function isStream(events: LocationEvents): events is AsyncIterable<LocationResult> {
  return (
    typeof (events as Partial<AsyncIterable<unknown>> | undefined)?.[Symbol.asyncIterator] ===
    'function'
  );
}

interface EventHandlers {
  onEvent(event: LocationResult): Promise<ExecutionResult>;
  /** Gives the last result of a source that broke. */
  onError(error: unknown): Promise<ExecutionResult>;
}

const DONE = { done: true, value: undefined } as const;

// Not an `async function*`: that would hold `return` back until the source's next event.
function mapEvents(
  source: AsyncIterator<LocationResult>,
  signal: AbortSignal | undefined,
  handlers: EventHandlers,
): AsyncGenerator<ExecutionResult, void, void> {
  let isClosed = false;
  let interrupt: (() => void) | undefined;
  let turn: Promise<unknown> = Promise.resolve();

  function close(): void {
    if (isClosed) return;
    isClosed = true;
    signal?.removeEventListener('abort', close);
    interrupt?.();
    // Not awaited: a source that is itself a generator answers only after its pending event.
    Promise.resolve()
      .then(() => source.return?.())
      .catch(() => undefined);
  }

  async function pull(): Promise<IteratorResult<ExecutionResult, void>> {
    if (isClosed) return DONE;
    let event: IteratorResult<LocationResult, unknown>;
    try {
      event = await new Promise((resolve, reject) => {
        interrupt = () => resolve(DONE);
        source.next().then(resolve, reject);
      });
    } catch (error) {
      close();
      return { done: false, value: await handlers.onError(error) };
    }
    if (!event.done) return { done: false, value: await handlers.onEvent(event.value) };
    close();
    return DONE;
  }

  if (signal?.aborted) close();
  else signal?.addEventListener('abort', close);

  const events = {
    next: () => (turn = turn.then(pull)) as ReturnType<typeof pull>,
    return() {
      close();
      return Promise.resolve(DONE);
    },
    throw(error: Error) {
      close();
      return Promise.reject(error);
    },
    [Symbol.asyncIterator]: () => events,
  } as AsyncGenerator<ExecutionResult, void, void>;
  return events;
}
