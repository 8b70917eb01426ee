import { isInterfaceType, isObjectType, type ConstDirectiveNode, type DocumentNode } from 'graphql';
import type { Coordinate, SupergraphModel, Visibility } from '../model.js';
import { draftLocation, type LocationDraft } from './draft.js';
import { elementsOf, ownTypes } from './elements.js';
import { fail } from './fail.js';
import { FormatFile } from './format-file.js';
import { readPossibleTypes, readTypes, type Locate } from './read-locations.js';

/** Reads a file that `toSDL` wrote. */
export function readNative(document: DocumentNode, header: ConstDirectiveNode): SupergraphModel {
  const file = new FormatFile(document, header);
  const locations = readLocationList(file);
  const locate: Locate = ({ location, node }) =>
    locations.get(location) ??
    fail(node, `Unknown location "${location}". The file has ${quoteAll(locations.keys())}.`);
  readTypes(file, locate);
  readPossibleTypes(file, locations.values(), locate);
  return {
    schema: file.schema,
    locations,
    entrypoints: readFieldOptions(file),
    broadcastFields: findMarked(file, 'broadcast'),
    disputedDefaults: findMarked(file, 'disputedDefault'),
    visibility: readVisibility(file),
  };
}

/** Reads the profiles, and what is restricted to some of them or hidden from all. */
export function readVisibility(file: FormatFile): Visibility {
  const restricted = new Map<Coordinate, readonly string[]>();
  for (const [coordinate, element] of elementsOf(file.schema)) {
    for (const { profiles } of file.read(element, 'visibility'))
      restricted.set(coordinate, profiles);
  }
  const hidden = findMarked(file, 'hidden');
  const [header] = file.read(file.schema, 'supergraph');
  for (const name of header?.hiddenDirectives ?? []) hidden.add(`@${name}`);
  return { profiles: file.readProfiles(), restricted, hidden };
}

function readLocationList(file: FormatFile): Map<string, LocationDraft> {
  const locations = new Map<string, LocationDraft>();
  for (const { name, url, directives = [], node } of file.read(file.schema, 'location')) {
    if (locations.has(name)) fail(node, `The location "${name}" is listed twice.`);
    const location = draftLocation(name, url);
    for (const text of directives) {
      const [directive, on, ...places] = text.match(/\w+/g) ?? [];
      if (!directive || on !== 'on')
        fail(node, `"${text}" must read like "name on FIELD | QUERY".`);
      location.directives.set(directive, places);
    }
    locations.set(name, location);
  }
  return locations;
}

/** Sets each field's complexity, and returns the entrypoints. */
function readFieldOptions(file: FormatFile): Map<Coordinate, string> {
  const entrypoints = new Map<Coordinate, string>();
  for (const type of ownTypes(file.schema)) {
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const coordinate = `${type.name}.${field.name}`;
      const sources = file.read(field, 'source');
      if (sources.length === 0 && isObjectType(type)) {
        fail(field.astNode, `${coordinate} has no @source, so no location would answer it.`);
      }
      const entrypoint = sources.find((source) => source.entrypoint);
      if (entrypoint) entrypoints.set(coordinate, entrypoint.location);
      for (const { value } of file.read(field, 'complexity'))
        field.extensions = { complexity: value };
    }
  }
  return entrypoints;
}

function findMarked(
  file: FormatFile,
  name: 'broadcast' | 'disputedDefault' | 'hidden',
): Set<Coordinate> {
  const marked = new Set<Coordinate>();
  for (const [coordinate, element] of elementsOf(file.schema)) {
    if (file.read(element, name).length > 0) marked.add(coordinate);
  }
  return marked;
}

function quoteAll(names: Iterable<string>): string {
  return [...names].map((name) => `"${name}"`).join(', ') || 'none';
}
