import { checkFit } from '../../core/composition/fit.js';
import type { CompositionOptions } from '../../core/composition/options.js';
import type { Executable } from '../../core/executables/executable.js';
import { Supergraph } from '../../core/supergraph/supergraph.js';
import { LocationError } from '../locations/location-error.js';
import type { OpenLocation } from '../locations/open-location.js';
import type { RemotePool } from '../locations/remote-pool.js';
import { restoreComplexities } from './complexities.js';
import type { Graph, GraphSource, LoadedGraph } from './graph-source.js';
import { retryFor } from './retry.js';
import type { SupergraphReader } from './supergraph-source.js';

/** A graph that was composed earlier. Locations in this process are checked against it. */
export class StoredGraph implements GraphSource {
  readonly isIncomplete = false;
  private last: { readonly stored: string | Supergraph; readonly graph: Graph } | undefined;

  constructor(
    private readonly reader: SupergraphReader,
    private readonly locations: readonly OpenLocation[],
    private readonly remotes: RemotePool,
    private readonly options: CompositionOptions | undefined,
  ) {}

  get watchedFile(): string | undefined {
    return this.reader.watchedFile;
  }

  async load(signal: AbortSignal, retryMs: number): Promise<LoadedGraph> {
    const { reader } = this;
    const stored = await this.naming(() =>
      retryFor(reader.isRemote ? retryMs : 0, signal, (attempt) => reader.read(attempt)),
    );
    if (stored !== this.last?.stored) {
      const supergraph = await this.naming(() =>
        typeof stored === 'string' ? Supergraph.fromSDL(stored) : stored,
      );
      await this.checkLocalLocations(supergraph, signal);
      const executables = this.findExecutables(supergraph);
      this.last = { stored, graph: restoreComplexities({ supergraph, executables }) };
    }
    return { ...this.last.graph, failures: [] };
  }

  private async checkLocalLocations(supergraph: Supergraph, signal: AbortSignal): Promise<void> {
    for (const location of this.locations.filter(({ isRemote }) => !isRemote)) {
      const { name, stitch } = location;
      if (!supergraph.locations.includes(name)) {
        throw new LocationError(
          name,
          `is not in ${this.reader.label}, which has ${supergraph.locations.join(', ')}. Compose it again, or rename the location.`,
        );
      }
      checkFit(
        supergraph,
        name,
        { schema: await location.readSchema(signal), stitch },
        this.options,
      );
    }
  }

  private findExecutables(supergraph: Supergraph): Record<string, Executable> {
    const entries = [...supergraph.model.locations.values()].map(({ name, url }) => {
      const declared = this.locations.find((location) => location.name === name);
      if (declared) return [name, declared.executable] as const;
      if (url) return [name, this.remotes.open(name, { url })] as const;
      throw new LocationError(
        name,
        `is in ${this.reader.label}, but nothing answers it. Add it to "locations".`,
      );
    });
    return Object.fromEntries(entries);
  }

  private async naming<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (cause) {
      const message = `Cannot load the supergraph from ${this.reader.label}: ${(cause as Error).message}`;
      throw new Error(message, { cause });
    }
  }
}
