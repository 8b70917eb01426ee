import { type ExecutionResult } from 'graphql';
import type { LocationResult } from '../executables/executable.js';

interface EventHandlers {
  onEvent(event: LocationResult): Promise<ExecutionResult>;
  /** Gives the last result of a source that broke. */
  onError(error: unknown): Promise<ExecutionResult>;
}

const DONE = { done: true, value: undefined } as const;

// Not an `async function*`: that would hold `return` back until the source's next event.
export function mapEvents(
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
