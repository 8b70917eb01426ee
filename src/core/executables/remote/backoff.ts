import type { HeaderValues } from './options.js';

const FIRST_DELAY_MS = 50;
const MAX_DELAY_MS = 2000;

/** How long to wait before a query is sent again. `attempt` counts from 0. */
export function retryDelayMs(attempt: number, reply?: HeaderValues): number {
  // Half of it is random, so that calls that failed together do not return together.
  const backoff = Math.min(FIRST_DELAY_MS * 2 ** attempt, MAX_DELAY_MS) * (1 - Math.random() / 2);
  return Math.max(backoff, retryAfterMs(String(reply?.['retry-after'] ?? '').trim()));
}

/** `Retry-After` is a number of seconds, or a date. */
function retryAfterMs(value: string): number {
  const ms = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(ms) ? 0 : ms;
}
