import type { GraphQLSchema } from 'graphql';
import { compose } from '../../core/composition/compose.js';
import { CompositionError } from '../../core/composition/faults.js';
import type { CompositionOptions } from '../../core/composition/options.js';
import { LocationError } from '../locations/location-error.js';
import type { OpenLocation } from '../locations/open-location.js';
import { restoreComplexities } from './complexities.js';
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
      this.graph = restoreComplexities(this.compose(schemas, failures));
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
      const notes = [...failures.map(({ message }) => message), ...lostLookups(error, present)];
      for (const note of notes) (error as Error).message += `\n${note}`;
      throw error;
    }
  }
}

/** "Add @Stitch" is no help to one whose service has it already, and was read by introspection. */
function lostLookups(
  error: unknown,
  locations: readonly (OpenLocation & { readonly schema: Schema })[],
): string[] {
  const faults = error instanceof CompositionError ? error.faults : [];
  const involved = faults.flatMap((fault) =>
    fault.code === 'UNREACHABLE_FIELD' ? fault.locations : [],
  );
  return locations
    .filter(({ name, isFetched }) => isFetched && involved.includes(name))
    .filter(({ schema }) => typeof schema === 'string' && !/@(stitch|key)\b/.test(schema))
    .map(
      ({ name }) =>
        `Introspection does not show @Stitch. List the lookups of ${name} beside its url, in stitch: [{ fieldName, key }].`,
    );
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
