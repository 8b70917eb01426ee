import { messageOf } from '../../core/thrown.js';

/** A location is set up wrongly, or its schema cannot be had. */
export class LocationError extends Error {
  /** The class's name, as logs show it. */
  override readonly name = 'LocationError';

  constructor(
    /** The location's name. */
    readonly location: string,
    problem: string,
    options?: ErrorOptions,
  ) {
    super(`Location "${location}" ${problem}`, options);
  }

  /** Puts a location's name to a failure. */
  static from(location: string, problem: string, cause: unknown): LocationError {
    return new LocationError(location, `${problem}: ${messageOf(cause)}`, { cause });
  }
}
