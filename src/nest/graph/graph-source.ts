import type { Executable } from '../../core/executables/executable.js';
import type { Supergraph } from '../../core/supergraph/supergraph.js';
import type { LocationError } from '../locations/location-error.js';

/** A supergraph, and what answers its locations. */
export interface Graph {
  readonly supergraph: Supergraph;
  readonly executables: Readonly<Record<string, Executable>>;
}

/** A graph as it stands now. */
export interface LoadedGraph extends Graph {
  /** Why some locations' schemas could not be read. Each keeps its last one, or is left out. */
  readonly failures: readonly LocationError[];
}

/** Where the graph comes from, at bootstrap and at each reload. */
export interface GraphSource {
  /** A file whose changes call for a reload. */
  readonly watchedFile?: string;
  /** An optional location has not joined yet. */
  readonly isIncomplete: boolean;
  /** Loads the graph, trying what must be fetched for up to `retryMs`. */
  load(signal: AbortSignal, retryMs: number): Promise<LoadedGraph>;
}
