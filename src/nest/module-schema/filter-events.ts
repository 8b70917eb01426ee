/**
 * The events that pass a `@Subscription`'s filter. Not a generator, whose `return` would wait for
 * the next event before it released the source.
 */
export function filterEvents<T>(
  source: AsyncIterable<T> | AsyncIterator<T>,
  accepts: (event: T) => unknown,
): AsyncIterableIterator<T> {
  const events = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source;

  async function passes(event: T): Promise<boolean> {
    try {
      return (await accepts(event)) === true;
    } catch {
      // As under Nest's own drivers, a filter that throws withholds the event.
      return false;
    }
  }

  return {
    async next() {
      for (;;) {
        const step = await events.next();
        if (step.done || (await passes(step.value))) return step;
      }
    },
    async return() {
      await events.return?.();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
