import type { StitchingLogger } from '../../core/logger.js';
import type { Telemetry } from '../telemetry/telemetry.js';
import type { LoadedGraph } from './graph-source.js';
import type { ReloadResult } from './live-graph.js';

/** Tells telemetry of each load. It logs a failure once for as long as it lasts, not at every poll. */
export class GraphReporter {
  private lasting = new Set<string>();

  constructor(
    private readonly logger: StitchingLogger,
    private readonly telemetry: Telemetry,
  ) {}

  /** A graph began to serve. */
  serving({ supergraph, executables, failures }: LoadedGraph): void {
    const absent = failures.map(({ location }) => [location, undefined] as const);
    this.telemetry.reportGraph(
      supergraph.schema,
      new Map([...absent, ...Object.entries(executables)]),
    );
    this.warnOf(failures);
  }

  /** A reload gave a graph, though some locations may not have given their schemas. */
  reloaded({ changed, failures }: ReloadResult, startedAt: number): void {
    const durationMs = performance.now() - startedAt;
    const [error] = failures;
    const outcome = changed ? 'changed' : error ? 'failed' : 'unchanged';
    this.warnOf(failures);
    this.telemetry.reportReload({ outcome, durationMs, ...(error && { error }) });
  }

  /** A reload gave no graph. */
  failed(error: Error, startedAt: number): void {
    for (const message of this.keepNew([error])) {
      this.logger.error(`The graph did not reload, and the last good one serves on. ${message}`);
    }
    this.telemetry.reportReload({
      outcome: 'failed',
      error,
      durationMs: performance.now() - startedAt,
    });
  }

  private warnOf(failures: readonly Error[]): void {
    for (const message of this.keepNew(failures)) this.logger.warn(message);
  }

  private keepNew(errors: readonly Error[]): string[] {
    const before = this.lasting;
    this.lasting = new Set(errors.map(({ message }) => message));
    return [...this.lasting].filter((message) => !before.has(message));
  }
}
