import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { StitchingLogger } from '../../core/logger.js';
import type { PersistedOperationOptions, PersistedQueryStore } from '../options.js';

/** The prefix that Apollo Server uses, so a store that it filled goes on serving. */
const KEY_PREFIX = 'apq:';
const ENTRY_OVERHEAD_BYTES = 200;
const QUIET_MS = 10_000;

/** The hash that names an automatic persisted query. */
export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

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
    const { storeTimeoutMs } = this.settings;
    let timer;
    const timeout = new Promise((_, reject) => {
      const giveUp = (): void => reject(new Error(`no answer within ${storeTimeoutMs} ms`));
      timer = setTimeout(giveUp, storeTimeoutMs).unref();
    });
    try {
      return await Promise.race([question(this.store), timeout]);
    } catch (error) {
      this.warn(error);
      return undefined;
    } finally {
      clearTimeout(timer);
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
