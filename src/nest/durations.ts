import { LONGEST_TIMER_MS } from '../core/timers.js';
import type { StitchingOptions } from './stitching.options.js';

/** The module's times, with their defaults. A `pollIntervalMs` of 0 is never. */
export type Durations = Record<
  'bootstrapTimeoutMs' | 'pollIntervalMs' | 'shutdownTimeoutMs',
  number
>;

/** Reads the options that are times, and refuses one that no timer can keep. */
export function readDurations({
  bootstrapTimeoutMs = 10_000,
  pollIntervalMs = 0,
  shutdownTimeoutMs = 10_000,
}: StitchingOptions): Durations {
  const durations = { bootstrapTimeoutMs, pollIntervalMs, shutdownTimeoutMs };
  for (const [option, value] of Object.entries(durations)) {
    if (!Number.isInteger(value) || value < 0 || value > LONGEST_TIMER_MS) {
      const given = typeof value === 'string' ? JSON.stringify(value) : String(value);
      throw new TypeError(
        `The option "${option}" is ${given}. Give a whole number of milliseconds, from 0 to ${LONGEST_TIMER_MS}.`,
      );
    }
  }
  return durations;
}
