import {
  GraphQLError,
  isExecutableDefinitionNode,
  Kind,
  parse,
  type ConstDirectiveNode,
  type DocumentNode,
  type ParseOptions,
} from 'graphql';
import { normalizeText } from '../text/read-text.js';
import { readLinks } from './apollo/links.js';
import { readApollo } from './apollo/read-apollo.js';
import type { SupergraphModel } from './model.js';
import { elementsOf } from './sdl/elements.js';
import { fail } from './sdl/fail.js';
import { findHeader } from './sdl/format-file.js';
import { readNative } from './sdl/read-native.js';
import { readRuby } from './sdl/read-ruby.js';
import { SupergraphError } from './supergraph-error.js';
import { checkVisibility } from './visibility.js';

/** Reads a supergraph in any of the three forms: ours, Apollo's, or the Ruby gem's. */
export function readSupergraph(text: string): SupergraphModel {
  try {
    // Positions take more memory than the graph itself, and the schema would hold on to them.
    return readText(text, { noLocation: true });
  } catch (error) {
    // Fails in the same way, but now with a line.
    if (error instanceof SupergraphError && error.line === undefined) readText(text, {});
    throw error;
  }
}

function readText(text: string, options: ParseOptions): SupergraphModel {
  const model = readDocument(parseFile(text, options));
  const [fault] = checkVisibility(model);
  if (fault) throw new SupergraphError(fault.message, lineOf(model, fault.coordinate));
  return model;
}

function readDocument(document: DocumentNode): SupergraphModel {
  const operation = document.definitions.find(isExecutableDefinitionNode);
  if (operation) fail(operation, 'This is an operation or a fragment, not part of a supergraph.');

  const directives = schemaDirectives(document);
  const header = findHeader(directives);
  if (header) return readNative(document, header);
  const links = readLinks(directives);
  const join = links.find(({ isApollo, name }) => isApollo && name === 'join');
  if (join) return readApollo(document, links, join);
  if (definesRubySource(document)) return readRuby(document);
  throw new SupergraphError(
    'This is the schema of one service, which does not say which location has each field. ' +
      'Give it as the schema of a location, or compose a supergraph with "nestjs-stitching compose".',
  );
}

function parseFile(text: string, options: ParseOptions): DocumentNode {
  if (typeof text !== 'string') throw new SupergraphError('It must be given as a string of SDL.');
  if (text.trim() === '') throw new SupergraphError('It is empty.');
  if (/^[^\0]{0,4}\0/.test(text)) {
    throw new SupergraphError('It is UTF-16 that was read as UTF-8. Save it as UTF-8.', 1);
  }
  const source = normalizeText(text);
  try {
    return parse(source, options);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const [position = 0] = error.positions ?? [];
    const isAtEnd = /^\w*\s*$/.test(source.slice(position));
    const reason = isAtEnd ? `It seems to be truncated. ${error.message}` : error.message;
    throw new SupergraphError(reason, error.locations?.[0]?.line);
  }
}

function schemaDirectives({ definitions }: DocumentNode): ConstDirectiveNode[] {
  return definitions
    .filter((node) => node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION)
    .flatMap((node) => node.directives ?? []);
}

function definesRubySource({ definitions }: DocumentNode): boolean {
  return definitions.some(
    (node) =>
      node.kind === Kind.DIRECTIVE_DEFINITION &&
      node.name.value === 'source' &&
      node.arguments?.[0]?.name.value === 'location',
  );
}

function lineOf({ schema }: SupergraphModel, coordinate: string): number | undefined {
  const [, element] = [...elementsOf(schema)].find(([name]) => name === coordinate) ?? [];
  return element?.astNode?.loc?.startToken.line;
}
