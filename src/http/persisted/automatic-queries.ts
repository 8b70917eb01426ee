import { LRUCache } from 'lru-cache';
import { sha256 } from '../../core/digest.js';
import type { StitchingLogger } from '../../core/logger.js';
import { withinTime } from '../../core/timers.js';
import type { PersistedOperationOptions, PersistedQueryStore } from '../options.js';

/** The prefix that Apollo Server uses, so a store that it filled goes on serving. */
const KEY_PREFIX = 'apq:';
const ENTRY_OVERHEAD_BYTES = 200;
const QUIET_MS = 10_000;

/** Operations by hash: in memory, and behind that in the user's store, which may fail freely. */
export class AutomaticQueries {
  private readonly memory: LRUCache<string, string>;
  private quietUntil = 0;

  constructor(
    private readonly settings: Required<PersistedOperationOptions>,
    private readonly store: PersistedQueryStore | undefined,
    private readonly logger: StitchingLogger,
  ) {
    this.memory = new LRUCache({
      maxSize: Math.min(Math.ceil(settings.maxMemoryBytes), Number.MAX_SAFE_INTEGER),
      sizeCalculation: (query) => Buffer.byteLength(query) + ENTRY_OVERHEAD_BYTES,
    });
  }

  async get(hash: string): Promise<string | undefined> {
    const known = this.memory.get(hash);
    if (known !== undefined || !this.store || !/^[\da-f]{64}$/.test(hash)) return known;

    const stored = await this.ask((store) => store.get(KEY_PREFIX + hash));
    // Whoever can write to the store must not be able to change what a hash means.
    if (typeof stored !== 'string' || sha256(stored) !== hash) return undefined;
    this.memory.set(hash, stored);
    return stored;
  }

  set(hash: string, query: string): void {
    this.memory.set(hash, query);
    void this.ask((store) => store.set(KEY_PREFIX + hash, query));
  }

  /** Gives `undefined` if the store throws or stalls. */
  private async ask(question: (store: PersistedQueryStore) => unknown): Promise<unknown> {
    if (!this.store) return undefined;
    try {
      return await withinTime(question(this.store), this.settings.storeTimeoutMs, 'storeTimeoutMs');
    } catch (error) {
      this.warn(error);
      return undefined;
    }
  }

  private warn(error: unknown): void {
    if (Date.now() < this.quietUntil) return;
    this.quietUntil = Date.now() + QUIET_MS;
    this.logger.warn(
      `The persisted query store failed, so clients will send their queries: ${String(error)}`,
    );
  }
}
