import { GraphQLError, type ExecutionResult } from 'graphql';
import type { LocationEvents, LocationResult } from '../executables/executable.js';
import { LocationCallError } from '../executables/location-call-error.js';
import { Call } from './calling/call.js';
import { describeFailure } from './calling/failures.js';
import { toError } from './faults.js';
import { Batch } from './joining/batch.js';
import { mapEvents } from './map-events.js';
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
