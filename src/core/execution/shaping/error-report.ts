import type { GraphQLError } from 'graphql';
import { toError, type Cause, type Faults, type Slot } from '../faults.js';

/** Decides which of the errors that the shaper meets reach the client, and sees that none does twice. */
export class ErrorReport {
  /**
   * Set while the shaper walks what a null has already removed. One server would not have run those
   * fields, so their errors are kept only if a null elsewhere has no other explanation.
   */
  isMuted = false;
  private readonly errors: GraphQLError[] = [];
  private readonly reported = new Set<Cause>();
  private readonly seen = new Set<Cause | string>();
  private readonly mutedPaths = new Map<Cause, readonly Slot[]>();
  private readonly owed: Set<Cause>;

  constructor(faults: Faults) {
    this.owed = new Set(faults.unplaced);
  }

  add(cause: Cause, path: readonly Slot[]): void {
    if (this.isMuted) {
      if (!this.mutedPaths.has(cause)) this.mutedPaths.set(cause, [...path]);
      return;
    }
    // Two locations that were asked for the same field may both raise its error.
    const id = cause.isFailure ? cause : `${path.join('.')} ${cause.message}`;
    this.reported.add(cause);
    if (this.seen.has(id)) return;
    this.seen.add(id);
    this.errors.push(toError(cause, path.length > 0 ? [...path] : undefined));
  }

  /** Notes that a null is explained by an error that stands somewhere else. */
  owe(cause: Cause): void {
    if (!this.isMuted) this.owed.add(cause);
  }

  finish(): GraphQLError[] {
    for (const cause of this.owed) {
      if (!this.reported.has(cause)) this.errors.push(toError(cause, this.mutedPaths.get(cause)));
    }
    return this.errors;
  }
}
