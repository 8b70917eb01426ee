import type { ExecutionResult } from 'graphql';
import { Observable } from 'rxjs';

type Subscribe = (
  signal: AbortSignal,
) => Promise<AsyncGenerator<ExecutionResult> | ExecutionResult>;

/** A subscription as an `Observable`. Each observer starts its own, and releases it on leaving. */
export function observeEvents(
  subscribe: Subscribe,
  signal?: AbortSignal,
): Observable<ExecutionResult> {
  return new Observable((observer) => {
    const unsubscribed = new AbortController();

    async function forward(): Promise<void> {
      const events = await subscribe(
        signal ? AbortSignal.any([signal, unsubscribed.signal]) : unsubscribed.signal,
      );
      if (!(Symbol.asyncIterator in events)) return observer.next(events);

      // Runs at once if the observer has already left.
      observer.add(() => void events.return(undefined).catch(() => undefined));
      for await (const event of events) observer.next(event);
    }

    forward().then(
      () => observer.complete(),
      (error: unknown) => observer.error(error),
    );
    return () => unsubscribed.abort();
  });
}
