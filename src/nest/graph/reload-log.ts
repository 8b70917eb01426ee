import type { StitchingLogger } from '../../core/logger.js';

/** Logs what goes wrong in loading the graph, once for as long as it lasts and not at every poll. */
export class ReloadLog {
  private lasting = new Set<string>();

  constructor(private readonly logger: StitchingLogger) {}

  /** A graph loaded, though some locations' schemas may not have. */
  loaded(failures: readonly Error[]): void {
    for (const message of this.keepNew(failures)) this.logger.warn(message);
  }

  /** No graph loaded. */
  failed(error: Error): void {
    for (const message of this.keepNew([error])) {
      this.logger.error(`The graph did not reload, and the last good one serves on. ${message}`);
    }
  }

  private keepNew(errors: readonly Error[]): string[] {
    const before = this.lasting;
    this.lasting = new Set(errors.map(({ message }) => message));
    return [...this.lasting].filter((message) => !before.has(message));
  }
}
