import { LocationCallError } from '../location-call-error.js';

/** One listener serves all calls under a signal, which may outlive thousands of them. */
const watchers = new WeakMap<AbortSignal, Set<() => void>>();

/** Calls back when the signal aborts, until the returned function is called. */
export function whenAborted(signal: AbortSignal, callback: () => void): () => void {
  let callbacks = watchers.get(signal);
  if (!callbacks) {
    const all = (callbacks = new Set());
    watchers.set(signal, all);
    signal.addEventListener('abort', () => all.forEach((each) => each()), { once: true });
  }
  callbacks.add(callback);
  return () => callbacks.delete(callback);
}

/** Ends a call, whatever it is waiting for, when its time is up or its caller has gone. */
export class Deadline {
  readonly #endsAt: number;
  readonly #timer: NodeJS.Timeout;
  readonly #unwatch: (() => void) | undefined;
  #reason: Error | undefined;
  #interrupt: ((reason: Error) => void) | undefined;

  constructor(timeoutMs: number, url: string, signal?: AbortSignal) {
    this.#endsAt = performance.now() + timeoutMs;
    this.#timer = setTimeout(() => {
      const message = `${url} did not answer within ${timeoutMs} ms (timeoutMs).`;
      this.#end(new LocationCallError('LOCATION_TIMEOUT', message, { url }));
    }, timeoutMs);
    if (signal?.aborted) this.#reason = signal.reason as Error;
    else this.#unwatch = signal && whenAborted(signal, () => this.#end(signal.reason as Error));
  }

  get remainingMs(): number {
    return this.#reason ? 0 : this.#endsAt - performance.now();
  }

  /** Waits for one piece of work. `start` may return the way to stop that work. */
  wait<T>(
    start: (
      resolve: (value: T) => void,
      reject: (error: unknown) => void,
    ) => ((reason: Error) => void) | void,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#reason) return reject(this.#reason);
      const stop = start(resolve, reject);
      this.#interrupt = (reason) => {
        reject(reason);
        stop?.(reason);
      };
    });
  }

  /** Waits for a promise, which goes on unheard if the call ends first. */
  race<T>(promise: PromiseLike<T>): Promise<T> {
    promise.then(undefined, () => undefined);
    return this.wait((resolve, reject) => void promise.then(resolve, reject));
  }

  sleep(ms: number): Promise<void> {
    return this.wait((resolve) => {
      const timer = setTimeout(resolve, ms);
      return () => clearTimeout(timer);
    });
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#unwatch?.();
  }

  #end(reason: Error): void {
    this.#reason ??= reason;
    this.#interrupt?.(reason);
  }
}
