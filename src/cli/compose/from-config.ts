import type { GraphQLSchema } from 'graphql';
import { dirname, isAbsolute, join } from 'node:path';
import { compose } from '../../core/composition/compose.js';
import type { Supergraph } from '../../core/supergraph/supergraph.js';
import { messageOf } from '../../core/thrown.js';
import { FileError } from '../errors.js';
import { parseGraphQL } from '../files/graphql-file.js';
import { readInput } from '../files/input.js';
import { readConfig, type Config, type LocationConfig } from './config.js';

/** Composes the locations that a config file lists. */
export async function composeFromConfig(path: string | undefined): Promise<Supergraph> {
  const config = await readConfig(path);
  const locations = await Promise.all(
    Object.entries(config.locations).map(async ([name, location]) => {
      const schema = await readSchema(config, name, location);
      return [name, { schema, stitch: location.stitch }] as const;
    }),
  );
  return compose(Object.fromEntries(locations), config.composition);
}

async function readSchema(
  config: Config,
  name: string,
  { schema, schemaFile, ...remote }: LocationConfig,
): Promise<string | GraphQLSchema> {
  if (schema !== undefined) return schema;
  if (schemaFile !== undefined) {
    const input = await readInput(
      isAbsolute(schemaFile) ? schemaFile : join(dirname(config.file), schemaFile),
    );
    // Composition would name the location, but only here is the file known.
    parseGraphQL(input);
    return input.text;
  }
  try {
    return await fetchRemoteSchema(name, remote);
  } catch (error) {
    throw new FileError(
      config.positionOf(['locations', name, 'url']),
      `Cannot get the schema of ${name} from ${withoutSecrets(remote.url ?? '')}. ${describe(error)}`,
    );
  }
}

async function fetchRemoteSchema(
  name: string,
  { url = '', headers, timeoutMs, retries }: LocationConfig,
): Promise<string> {
  // Loaded on use, since the HTTP client takes longer to load than most commands take to run.
  const { HttpExecutable } = await import('../../core/executables/remote/http-executable.js');
  const { fetchSchema } = await import('../../core/executables/remote/fetch-schema.js');
  const executable = new HttpExecutable({ url, headers, timeoutMs, retries });
  try {
    return await fetchSchema(executable, name);
  } finally {
    await executable.close();
  }
}

/** CI logs are widely read, and a URL may hold a password or a token. */
function withoutSecrets(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//').replace(/[?#].*/, '');
}

function describe(error: unknown): string {
  const cause = error instanceof Error ? error.cause : undefined;
  return cause instanceof Error ? `${messageOf(error)} (${cause.message})` : messageOf(error);
}
