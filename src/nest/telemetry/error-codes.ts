import type { LocationResult } from '../../core/executables/executable.js';
import { LocationCallError } from '../../core/executables/location-call-error.js';

/** The distinct codes of a result's errors. Messages may quote variables, so only codes are told. */
export function errorCodes({ errors = [] }: Pick<LocationResult, 'errors'>): string[] {
  const codes = errors.map(({ extensions }) => extensions?.code);
  return [...new Set(codes.map((code) => (typeof code === 'string' ? code : 'UNKNOWN')))];
}

/** Why a call gave no result. */
export function failureCode(error: unknown, signal: AbortSignal | undefined): string {
  if (error instanceof LocationCallError) return error.code;
  return signal?.aborted ? 'ABORTED' : 'UNKNOWN';
}
