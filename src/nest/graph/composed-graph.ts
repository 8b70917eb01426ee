import type { GraphQLSchema } from 'graphql';
import { compose } from '../../core/composition/compose.js';
import type { CompositionOptions } from '../../core/composition/options.js';
import { LocationError } from '../locations/location-error.js';
import type { OpenLocation } from '../locations/open-location.js';
import type { Graph, GraphSource, LoadedGraph } from './graph-source.js';
import { retryFor } from './retry.js';

type Schema = GraphQLSchema | string;

/** An optional location must not hold up the start for long, even if it hangs. */
const OPTIONAL_PATIENCE_MS = 1_000;

/** A graph that is composed here, from its locations' schemas. */
export class ComposedGraph implements GraphSource {
  /** The schemas of the last graph that composed, in the order of `locations`. */
  private schemas: readonly (Schema | undefined)[] = [];
  private graph: Graph | undefined;

  constructor(
    private readonly locations: readonly OpenLocation[],
    private readonly options: CompositionOptions | undefined,
  ) {
    if (locations.length === 0) {
      throw new Error(
        'StitchingModule has no locations. Give forRoot or forFeature some, such as { locations: { catalog: { module: CatalogModule } } }.',
      );
    }
  }

  get isIncomplete(): boolean {
    return this.schemas.includes(undefined);
  }

  async load(signal: AbortSignal, retryMs: number): Promise<LoadedGraph> {
    const failures: LocationError[] = [];
    const schemas = await Promise.all(
      this.locations.map((location, index) =>
        readSchema(location, signal, retryMs).catch((failure: LocationError) => {
          if (!this.graph && !location.isOptional) throw failure;
          failures.push(failure);
          return this.schemas[index];
        }),
      ),
    );
    if (schemas.every((schema) => schema === undefined)) throw failures[0]!;

    if (!this.graph || schemas.some((schema, index) => schema !== this.schemas[index])) {
      this.graph = this.compose(schemas, failures);
      this.schemas = schemas;
    }
    return { ...this.graph, failures };
  }

  private compose(schemas: readonly (Schema | undefined)[], failures: readonly Error[]): Graph {
    const present = this.locations.flatMap((location, index) => {
      const schema = schemas[index];
      return schema === undefined ? [] : { ...location, schema };
    });
    // An entry point that names an absent location would be refused as a mistake.
    const absent = this.locations.filter((_location, index) => schemas[index] === undefined);
    const rootEntrypoints = Object.fromEntries(
      Object.entries(this.options?.rootEntrypoints ?? {}).filter(
        ([, location]) => !absent.some(({ name }) => name === location),
      ),
    );

    try {
      const locations = present.map(
        ({ name, schema, stitch }) => [name, { schema, stitch }] as const,
      );
      return {
        supergraph: compose(Object.fromEntries(locations), { ...this.options, rootEntrypoints }),
        executables: Object.fromEntries(present.map(({ name, executable }) => [name, executable])),
      };
    } catch (error) {
      // The fault may be only that a location is missing.
      for (const { message } of failures) (error as Error).message += `\n${message}`;
      throw error;
    }
  }
}

async function readSchema(
  location: OpenLocation,
  signal: AbortSignal,
  retryMs: number,
): Promise<Schema> {
  const wanted = location.isOptional ? Math.min(retryMs, OPTIONAL_PATIENCE_MS) : retryMs;
  const patienceMs = location.isFetched ? wanted : 0;
  try {
    return await retryFor(patienceMs, signal, (attempt) => location.readSchema(attempt));
  } catch (cause) {
    const time =
      patienceMs > 0 && !location.isOptional ? ` in ${patienceMs} ms (bootstrapTimeoutMs)` : '';
    throw LocationError.from(location.name, `gave no schema${time}`, cause);
  }
}
