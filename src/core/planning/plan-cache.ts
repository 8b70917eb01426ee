import type { StitchingLogger } from '../logger.js';
import { type MaybePromise } from '../maybe-promise.js';
import { messageOf } from '../thrown.js';
import { withinTime } from '../timers.js';
import type { Plan } from './plan.js';

/** A store for plans. A `Map`, a Keyv and cache-manager's `Cache` all fit as they are. */
export interface PlanCache {
  /** The plan that was stored under `key`, if any. */
  get(key: string): MaybePromise<string | null | undefined>;
  /** Stores a plan, as JSON. */
  set(key: string, plan: string): unknown;
}

/** A user's plan cache, which may throw, stall or hold junk without costing any request its answer. */
export class GuardedPlanCache {
  constructor(
    private readonly cache: PlanCache,
    private readonly timeoutMs: number,
    private readonly logger: StitchingLogger,
  ) {}

  /** `open` makes use of the stored plan, and throws if it cannot. */
  async load<T>(key: string, open: (plan: Plan) => T): Promise<T | undefined> {
    try {
      const text = await withinTime(this.cache.get(key), this.timeoutMs, 'planCacheTimeoutMs');
      if (text === null || text === undefined) return undefined;
      const { key: storedKey, ...plan } = JSON.parse(text) as Plan & { key: unknown };
      if (storedKey !== key) throw new Error('The entry is not the plan of this operation.');
      return open(plan);
    } catch (error) {
      this.logger.warn(`Planning again, as the plan cache could not be read: ${messageOf(error)}`);
      return undefined;
    }
  }

  async store(key: string, plan: Plan): Promise<void> {
    try {
      await this.cache.set(key, JSON.stringify({ ...plan, key }));
    } catch (error) {
      this.logger.warn(`The plan cache could not store a plan: ${messageOf(error)}`);
    }
  }
}
