import type { GraphQLSchema } from 'graphql';
import type { StitchConfig } from '../../core/composition/options.js';
import type { Executable } from '../../core/executables/executable.js';
import { fetchSchema } from '../../core/executables/remote/fetch-schema.js';
import { readTextFile } from '../../core/text/read-text.js';
import type { ModuleSchema } from '../module-schema/build-module-schemas.js';
import type { LocationOptions, RemoteLocation, SchemaLocation } from './location.options.js';
import type { RemotePool } from './remote-pool.js';

/** A location of any kind, ready to be composed and called. */
export interface OpenLocation {
  readonly name: string;
  readonly executable: Executable;
  readonly stitch?: readonly StitchConfig[];
  /** It answers over HTTP. */
  readonly isRemote?: boolean;
  /** Its schema comes from the service, which may be down. */
  readonly isFetched?: boolean;
  readonly isOptional?: boolean;
  /** Its schema as it is now. An unchanged schema is the same value. */
  readSchema(signal: AbortSignal): Promise<GraphQLSchema | string>;
}

/** Opens a location. `built` is its schema, if it was built from modules. */
export function openLocation(
  name: string,
  options: LocationOptions,
  built: ModuleSchema | undefined,
  remotes: RemotePool,
): OpenLocation {
  if (!built && (options as Partial<RemoteLocation>).url !== undefined) {
    return openRemote(name, options as RemoteLocation, remotes);
  }
  const { schema, executable = schema as GraphQLSchema } = built ?? (options as SchemaLocation);
  return { name, executable, stitch: options.stitch, readSchema: () => Promise.resolve(schema) };
}

function openRemote(name: string, options: RemoteLocation, remotes: RemotePool): OpenLocation {
  const { schema, schemaFile, stitch, optional, ...http } = options;
  const executable = remotes.open(name, http);
  return {
    name,
    executable,
    stitch,
    isRemote: true,
    isFetched: schema === undefined && schemaFile === undefined,
    isOptional: optional,
    readSchema: async (signal) =>
      schema ??
      (schemaFile === undefined ? fetchSchema(executable, name, signal) : readTextFile(schemaFile)),
  };
}
