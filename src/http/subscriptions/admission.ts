import { HttpError } from '../http-error.js';
import type { SubscriptionOptions } from '../options.js';
import { contextInputOf, type Arrival } from '../pipeline.js';

/** How long a client is given to take its leave at shutdown. */
export const CLOSE_GRACE_MS = 1000;

/** Throws unless the app's `onConnect` lets a client in. */
export async function admit(
  settings: Required<SubscriptionOptions>,
  arrival: Arrival,
): Promise<void> {
  if ((await settings.onConnect(contextInputOf(arrival))) === false) {
    throw new HttpError(403, 'FORBIDDEN', 'The connection was refused.');
  }
}

/** The refusal of a subscription that comes too late. */
export function shuttingDown(): HttpError {
  return new HttpError(503, 'SERVICE_UNAVAILABLE', 'The server is shutting down.');
}
