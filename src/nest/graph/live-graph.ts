import { setTimeout as sleep } from 'node:timers/promises';
import type { ExecutionResult } from 'graphql';
import { StitchingClient } from '../../core/client.js';
import type { EngineOptions } from '../../core/client-options.js';
import type { Instrument } from '../../core/instrument.js';
import type { RequestInput } from '../../core/request/request.js';
import type { LocationError } from '../locations/location-error.js';
import type { GraphSource, LoadedGraph } from './graph-source.js';

/** What came of a reload. */
export interface ReloadResult {
  /** Whether a new graph now serves. */
  readonly changed: boolean;
  /** Why some locations' schemas could not be read. Each keeps its last one, or is still absent. */
  readonly failures: readonly LocationError[];
}

const DRAIN_CHECK_MS = 5;

/** The client that serves now. A request stays with the client that it began on. */
export class LiveGraph {
  client: StitchingClient;
  private requestsInFlight = 0;
  private reloads: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly source: GraphSource,
    private engine: EngineOptions,
    public loaded: LoadedGraph,
  ) {
    this.client = this.createClient(loaded);
  }

  execute(input: RequestInput): Promise<ExecutionResult> {
    const result = this.client.execute(input);
    this.requestsInFlight++;
    result.then(this.settle, this.settle);
    return result;
  }

  /** Loads the graph again, and swaps it in if it differs. Reloads run one at a time, in order. */
  reload(signal: AbortSignal): Promise<ReloadResult> {
    const reload = this.reloads.then(async () => {
      signal.throwIfAborted();
      const graph = await this.source.load(signal, 0);
      signal.throwIfAborted();
      const changed = !isSameGraph(graph, this.loaded);
      if (changed) [this.client, this.loaded] = [this.createClient(graph), graph];
      return { changed, failures: graph.failures };
    });
    this.reloads = reload.catch(() => undefined);
    return reload;
  }

  /** Adds an instrument, for the requests that begin from now on. */
  addInstrument(instrument: Instrument): void {
    this.engine = { ...this.engine, instruments: [...(this.engine.instruments ?? []), instrument] };
    this.client = this.createClient(this.loaded);
  }

  /** Waits for the requests in flight, but no longer than `timeoutMs`. */
  async drain(timeoutMs: number): Promise<void> {
    const deadline = Date.now() + timeoutMs;
    while (this.requestsInFlight > 0 && Date.now() < deadline) await sleep(DRAIN_CHECK_MS);
  }

  private readonly settle = (): void => {
    this.requestsInFlight--;
  };

  private createClient({ supergraph, executables }: LoadedGraph): StitchingClient {
    return new StitchingClient({ ...this.engine, supergraph, executables });
  }
}

function isSameGraph(a: LoadedGraph, b: LoadedGraph): boolean {
  return (
    (a.supergraph === b.supergraph || a.supergraph.digest === b.supergraph.digest) &&
    Object.entries(a.executables).every(([name, executable]) => executable === b.executables[name])
  );
}
