/** Where the engine reports what clients must not see. `console` and Nest's `Logger` both fit. */
export interface StitchingLogger {
  /** Something failed and was worked around, such as a plan cache that is down. */
  warn(message: string): void;
  /** Something failed and a client lost data by it. */
  error(message: string, stack?: string): void;
}
