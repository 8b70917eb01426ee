import { LocationCallError } from '../location-call-error.js';

const PASSING_STATUSES = new Set([429, 502, 503, 504]);

/** A working service gives these to a request that it will not take. */
const REQUEST_FAULT_STATUSES = new Set([400, 401, 403, 413, 414, 422, 431]);

/** undici's codes for a request that it would not send. */
const UNSENDABLE = new Set(['UND_ERR_INVALID_ARG', 'UND_ERR_NOT_SUPPORTED']);

/** An address for logs: without the credentials and the query, where secrets are kept. */
export function publicUrl(url: URL): string {
  return url.origin + url.pathname;
}

/** Whether the status says "not now". */
export function isPassingStatus(status: number): boolean {
  return PASSING_STATUSES.has(status);
}

export function isConnectionFailure(error: unknown): boolean {
  return (
    error instanceof LocationCallError &&
    error.code === 'LOCATION_UNAVAILABLE' &&
    error.status === undefined
  );
}

/** Whether the error counts against the location. A request that it rightly refuses does not. */
export function blamesLocation(error: unknown): error is LocationCallError {
  if (!(error instanceof LocationCallError)) return false;
  if (error.status !== undefined) return !REQUEST_FAULT_STATUSES.has(error.status);
  return error.code !== 'LOCATION_OVERLOADED' && error.code !== 'LOCATION_RESPONSE_TOO_LARGE';
}

export function connectionFailure(url: string, cause: Error & { code?: string }): Error {
  if (UNSENDABLE.has(cause.code ?? '')) return cause;
  const code = cause.name === 'HTTPParserError' ? 'LOCATION_BAD_RESPONSE' : 'LOCATION_UNAVAILABLE';
  const message = `The connection to ${url} failed: ${cause.message || cause.code}`;
  return new LocationCallError(code, message, { url, cause });
}

export function tooLarge(url: string, maxBytes: number): LocationCallError {
  const message = `${url} answered with more than ${maxBytes} bytes (maxResponseBytes).`;
  return new LocationCallError('LOCATION_RESPONSE_TOO_LARGE', message, { url });
}

/** A reply that holds no GraphQL result. `what` completes "answered 200 with …". */
export function badReply(url: string, status: number, what: string, body = ''): LocationCallError {
  const unavailable = status === 429 ? 'LOCATION_OVERLOADED' : 'LOCATION_UNAVAILABLE';
  const code = isPassingStatus(status) ? unavailable : 'LOCATION_BAD_RESPONSE';
  // Copied, since a slice would keep the whole body alive for as long as the error.
  const start = Buffer.from(body.slice(0, 1000)).toString();
  const message = `${url} answered ${status} with ${what}.`;
  return new LocationCallError(code, message, { url, status, body: start });
}
