import {
  LocationCallError,
  type LocationFailureCode,
} from '../../executables/location-call-error.js';
import type { StitchingLogger } from '../../logger.js';
import { toThrownError } from '../../thrown.js';
import type { Cause } from '../faults.js';

const WHAT_HAPPENED: Record<LocationFailureCode, string> = {
  LOCATION_UNAVAILABLE: 'is unavailable',
  LOCATION_TIMEOUT: 'did not answer in time',
  LOCATION_OVERLOADED: 'has too many calls waiting',
  LOCATION_BAD_RESPONSE: 'gave an answer that cannot be used',
  LOCATION_RESPONSE_TOO_LARGE: 'gave an answer that is too large',
};

/** Logs all that is known of a failed call, and describes it for the client with none of that. */
export function describeFailure(
  location: string,
  thrown: unknown,
  signal: AbortSignal | undefined,
  logger: StitchingLogger,
): Cause {
  const originalError = toThrownError(thrown);
  if (signal?.aborted) {
    const extensions = { code: 'REQUEST_CANCELLED', location };
    return { message: 'The request was cancelled.', extensions, originalError, isFailure: true };
  }

  const known = thrown instanceof LocationCallError ? thrown : undefined;
  const code = known?.code ?? 'LOCATION_UNAVAILABLE';
  const details = [originalError.message, known?.url, known?.body && JSON.stringify(known.body)];
  logger.error(
    `A call to location "${location}" failed: ${details.filter(Boolean).join(' ')}`,
    originalError.stack,
  );
  const message = `Location "${location}" ${WHAT_HAPPENED[code]}.`;
  return { message, extensions: { code, location }, originalError, isFailure: true };
}

export function badResponse(problem: string): LocationCallError {
  return new LocationCallError('LOCATION_BAD_RESPONSE', problem);
}
