import { unwatchFile, watchFile } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { GraphSource } from './graph-source.js';

const OPTIONAL_RETRY_MS = 2_000;
const FILE_CHECK_MS = 250;

/** Calls `reload` whenever the graph may have changed, until `signal` aborts. Keeps no process alive. */
export function triggerReloads(
  source: GraphSource,
  pollIntervalMs: number | undefined,
  signal: AbortSignal,
  reload: () => Promise<unknown>,
): void {
  // A failed reload has reported itself.
  const attempt = (): Promise<unknown> => reload().catch(() => undefined);

  const { watchedFile } = source;
  if (watchedFile) {
    // By path and not by inode, since deployments replace the file, or a link to it.
    const onChange = (): void => void attempt();
    watchFile(watchedFile, { interval: FILE_CHECK_MS, persistent: false }, onChange);
    signal.addEventListener('abort', () => unwatchFile(watchedFile, onChange));
  }

  async function poll(): Promise<void> {
    while (pollIntervalMs || source.isIncomplete) {
      const longest = source.isIncomplete ? OPTIONAL_RETRY_MS : Infinity;
      await sleep(Math.min(pollIntervalMs || Infinity, longest), null, { signal, ref: false });
      await attempt();
    }
  }
  // It rejects only when it is stopped.
  poll().catch(() => undefined);
}
