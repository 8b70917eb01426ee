import { setTimeout as sleep } from 'node:timers/promises';

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 1_000;

/** Tries `attempt` until it works or the time is up, and then throws the most telling failure. */
export async function retryFor<T>(
  timeoutMs: number,
  stop: AbortSignal,
  attempt: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  if (timeoutMs === 0) return attempt(stop);

  const deadline = AbortSignal.timeout(timeoutMs);
  const signal = AbortSignal.any([stop, deadline]);
  let failure: unknown = new Error('It did not answer.');
  for (let pause = FIRST_PAUSE_MS; !deadline.aborted && !stop.aborted; pause *= 2) {
    try {
      return await attempt(signal);
    } catch (error) {
      // An attempt that was cut short says nothing of the cause.
      if (!signal.aborted) failure = error;
    }
    await sleep(Math.min(pause, LONGEST_PAUSE_MS), null, { signal }).catch(() => null);
  }
  throw failure;
}
