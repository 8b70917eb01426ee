import { isPlainRecord } from '../../data.js';
import {
  LocationCallError,
  type LocationFailureCode,
} from '../../executables/location-call-error.js';
import type { StitchingLogger } from '../../logger.js';
import type { StitchingRequest } from '../../request/request.js';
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
  { signal, variables }: StitchingRequest,
  logger: StitchingLogger,
): Cause {
  const originalError = toThrownError(thrown);
  if (signal?.aborted) {
    const extensions = { code: 'REQUEST_CANCELLED', location };
    return { message: 'The request was cancelled.', extensions, originalError, isFailure: true };
  }

  const known = thrown instanceof LocationCallError ? thrown : undefined;
  const code = known?.code ?? 'LOCATION_UNAVAILABLE';
  // An error page may echo the request, and the values of variables must stay out of the log.
  const body =
    known?.body &&
    (repeats(known.body, variables) ? '(body withheld)' : JSON.stringify(known.body));
  const details = [originalError.message, known?.url, body].filter(Boolean).join(' ');
  // A location that fails fast has had its stack logged already.
  const stack = known?.cause instanceof LocationCallError ? undefined : originalError.stack;
  logger.error(`A call to location "${location}" failed: ${details}`, stack);
  const message = `Location "${location}" ${WHAT_HAPPENED[code]}.`;
  return { message, extensions: { code, location }, originalError, isFailure: true };
}

export function badResponse(problem: string): LocationCallError {
  return new LocationCallError('LOCATION_BAD_RESPONSE', problem);
}

/** The body is cut short, so the start of a value is enough. */
const TELLING_LENGTH = 8;

function repeats(text: string, value: unknown): boolean {
  if (typeof value === 'object' && value !== null) {
    const parts = Array.isArray(value) || isPlainRecord(value) ? Object.values(value) : [];
    return parts.some((part) => repeats(text, part));
  }
  if (typeof value !== 'string' && typeof value !== 'number') return false;
  // Its longest run of letters and digits reads the same under any escaping.
  const [word] = (String(value).match(/[\p{L}\p{N}]+/gu) ?? []).toSorted(
    (a, b) => b.length - a.length,
  );
  return word !== undefined && text.includes(word.slice(0, TELLING_LENGTH));
}
