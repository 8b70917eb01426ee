import { limitExceeded, type ResolvedLimits } from '../request/limits/limits.js';

/** What each kind of work costs, beside planning one field. */
const COST = { field: 1, step: 4, selection: 1 / 4, character: 1 / 100 };

/**
 * Bounds the work of planning one operation. The limits on a document cannot: an interface multiplies
 * its fields by its implementations, and type conditions can double the branches at each level.
 */
export class Budget {
  private spent = 0;

  constructor(private readonly limits: ResolvedLimits) {}

  spend(work: keyof typeof COST, count = 1): void {
    this.spent += COST[work] * count;
    if (this.spent > this.limits.maxPlanSize) {
      throw limitExceeded("The operation's plan is too large", 'maxPlanSize', this.limits);
    }
  }
}
