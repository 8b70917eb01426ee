import { inspect, types } from 'node:util';

/** Anything can be thrown. This makes an `Error` of it. */
export function toThrownError(thrown: unknown): Error {
  if (thrown instanceof Error || types.isNativeError(thrown)) return thrown;
  return new Error(`Unexpected error value: ${inspect(thrown)}`, { cause: thrown });
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
