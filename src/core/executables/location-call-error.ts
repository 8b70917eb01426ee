/** Why a call failed. It is the `code` of the client's error. */
export type LocationFailureCode =
  | 'LOCATION_UNAVAILABLE'
  | 'LOCATION_TIMEOUT'
  | 'LOCATION_OVERLOADED'
  | 'LOCATION_BAD_RESPONSE'
  | 'LOCATION_RESPONSE_TOO_LARGE';

/** What is known of a failed call. */
export interface LocationFailureDetails {
  /** The address that was called. */
  readonly url?: string;
  /** The reply's HTTP status. */
  readonly status?: number;
  /** The start of the reply's body. */
  readonly body?: string;
  /** The error underneath. */
  readonly cause?: unknown;
}

/** A call that gave no GraphQL result. Hooks and the log see all of it, and clients only the code. */
export class LocationCallError extends Error {
  /** The class's name, as logs show it. */
  override readonly name = 'LocationCallError';
  /** The address that was called. */
  readonly url: string | undefined;
  /** The reply's HTTP status. */
  readonly status: number | undefined;
  /** The start of the reply's body. */
  readonly body: string | undefined;

  constructor(
    /** Why the call failed. */
    readonly code: LocationFailureCode,
    message: string,
    details: LocationFailureDetails = {},
  ) {
    super(message, { cause: details.cause });
    this.url = details.url;
    this.status = details.status;
    this.body = details.body;
  }
}
