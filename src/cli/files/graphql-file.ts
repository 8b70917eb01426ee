import { GraphQLError, parse, Source, type DocumentNode } from 'graphql';
import { SupergraphError } from '../../core/supergraph/supergraph-error.js';
import { Supergraph } from '../../core/supergraph/supergraph.js';
import { FileError } from '../errors.js';
import { readInput, type Input } from './input.js';

/** Loads a supergraph from a file. */
export async function readSupergraphFile(path: string): Promise<Supergraph> {
  const { file, text } = await readInput(path);
  try {
    return Supergraph.fromSDL(text);
  } catch (error) {
    if (!(error instanceof SupergraphError)) throw error;
    throw new FileError({ file, line: error.line }, `Cannot load this supergraph. ${error.reason}`);
  }
}

/** Parses a file of GraphQL. Each node's source has the name of the file. */
export function parseGraphQL({ file, text }: Input): DocumentNode {
  if (isBlank(text)) throw new FileError({ file }, 'The file is empty.');
  try {
    return parse(new Source(text, file));
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    throw new FileError({ file, line: error.locations?.[0]?.line }, error.message);
  }
}

/** Whether GraphQL text holds nothing but comments and white space. */
export function isBlank(text: string): boolean {
  return !/^[^\S\n]*[^#\s]/m.test(text);
}
