import { isSchema } from 'graphql';
import type {
  ComposingClientOptions,
  PrecomposedClientOptions,
  StitchingClientOptions,
} from './client-options.js';
import { compose } from './composition/compose.js';
import type { Executable } from './executables/executable.js';
import { HttpExecutable } from './executables/remote/http-executable.js';
import { Supergraph } from './supergraph/supergraph.js';

/** A supergraph, with the executable of each of its locations. */
export interface Graph {
  readonly supergraph: Supergraph;
  readonly executables: ReadonlyMap<string, Executable>;
  /** Those that were made here, from the supergraph's URLs, and that no one else would close. */
  readonly owned: readonly HttpExecutable[];
}

export function openGraph(options: StitchingClientOptions): Graph {
  const { locations, supergraph } = options as Partial<
    ComposingClientOptions & PrecomposedClientOptions
  >;
  if (!locations === !supergraph)
    throw new TypeError('Give a StitchingClient either "locations" or "supergraph".');
  return locations
    ? composeGraph(options as ComposingClientOptions)
    : loadGraph(options as PrecomposedClientOptions);
}

function composeGraph({ locations, composition }: ComposingClientOptions): Graph {
  const supergraph = compose(locations, composition);
  const executables = Object.entries(locations).map(
    ([name, { schema, executable }]) =>
      [name, checked(name, executable ?? (isSchema(schema) ? schema : missing(name)))] as const,
  );
  return { supergraph, executables: new Map(executables), owned: [] };
}

function loadGraph(options: PrecomposedClientOptions): Graph {
  const supergraph =
    typeof options.supergraph === 'string'
      ? Supergraph.fromSDL(options.supergraph)
      : options.supergraph;
  const { locations } = supergraph.model;
  const executables = new Map<string, Executable>();
  for (const [name, executable] of Object.entries(options.executables ?? {})) {
    if (!locations.has(name)) {
      throw new TypeError(
        `"executables" names "${name}", but the supergraph's locations are: ${[...locations.keys()].join(', ')}.`,
      );
    }
    executables.set(name, checked(name, executable));
  }

  const owned: HttpExecutable[] = [];
  for (const { name, url } of locations.values()) {
    if (executables.has(name)) continue;
    if (!url) throw new TypeError(`Location "${name}" has no executable. Add it to "executables".`);
    owned.push(new HttpExecutable({ url }));
    executables.set(name, owned.at(-1)!);
  }
  return { supergraph, executables, owned };
}

/** SDL alone is enough to compose and to plan, so only a call finds the executable missing. */
function missing(name: string): Executable {
  return () => {
    throw new Error(`Location "${name}" was given as SDL, with no "executable" to answer it.`);
  };
}

function checked(name: string, executable: Executable): Executable {
  if (
    isSchema(executable) ||
    typeof executable === 'function' ||
    typeof executable?.execute === 'function'
  )
    return executable;
  throw new TypeError(
    `The executable of location "${name}" must be a GraphQLSchema, a function, or an object with the method execute.`,
  );
}
