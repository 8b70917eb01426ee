import {
  isInterfaceType,
  isObjectType,
  isUnionType,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';
import type { Coordinate, SupergraphModel } from '../model.js';
import { draftLocation, draftType, type LocationDraft } from './draft.js';
import { namedTypeIn, ownTypes, rootTypes } from './elements.js';
import { shareExecutableDirectives } from './executable-directives.js';
import { fail } from './fail.js';
import { FormatFile } from './format-file.js';
import { readPossibleTypes, readTypes, type Locate } from './read-locations.js';
import { readVisibility } from './read-native.js';

/** Reads a file that the Ruby gem graphql-stitching wrote, and infers what that form leaves out. */
export function readRuby(document: DocumentNode): SupergraphModel {
  const file = new FormatFile(document);
  const { schema } = file;
  const locations = findLocations(file);
  const locate: Locate = ({ location, node }) =>
    locations.get(location) ?? fail(node, `Unknown location "${location}": it has no field.`);
  readTypes(file, locate);
  for (const location of locations.values()) addReturnedUnions(schema, location);
  readPossibleTypes(file, locations.values(), locate);
  shareExecutableDirectives(schema, [...locations.values()]);
  return {
    schema,
    locations,
    entrypoints: findEntrypoints(file),
    broadcastFields: new Set(),
    disputedDefaults: new Set(),
    visibility: readVisibility(file),
  };
}

function findLocations(file: FormatFile): Map<string, LocationDraft> {
  const names = ownTypes(file.schema)
    .flatMap((type) =>
      isObjectType(type) || isInterfaceType(type) ? Object.values(type.getFields()) : [],
    )
    .flatMap((field) => file.read(field, 'source').map(({ location }) => location));
  return new Map([...new Set(names)].map((name) => [name, draftLocation(name)]));
}

function addReturnedUnions(schema: GraphQLSchema, location: LocationDraft): void {
  for (const { fields } of location.types.values()) {
    for (const field of fields.values()) {
      const type = namedTypeIn(schema, field.type);
      if (isUnionType(type)) draftType(location, type);
    }
  }
}

/** The gem lists a root field's entrypoint first. */
function findEntrypoints(file: FormatFile): Map<Coordinate, string> {
  const entrypoints = new Map<Coordinate, string>();
  for (const root of rootTypes(file.schema)) {
    for (const field of Object.values(root.getFields())) {
      const [first, second] = file.read(field, 'source');
      if (first && second) entrypoints.set(`${root.name}.${field.name}`, first.location);
    }
  }
  return entrypoints;
}
