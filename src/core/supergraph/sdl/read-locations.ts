import {
  isAbstractType,
  isCompositeType,
  isObjectType,
  isUnionType,
  type GraphQLCompositeType,
} from 'graphql';
import type { Use } from './annotated-schema.js';
import { draftField, draftType, readFieldSet, type LocationDraft } from './draft.js';
import { ownTypes } from './elements.js';
import { fail } from './fail.js';
import type { FormatFile } from './format-file.js';
import { impliedPossibleTypes } from './format.js';
import { readLookup } from './read-lookup.js';

/** Finds the location that a directive names. */
export type Locate = (use: Use<{ location: string }>) => LocationDraft;

/** Fills in each location's types, fields, keys and lookups. */
export function readTypes(file: FormatFile, locate: Locate): void {
  const types = ownTypes(file.schema).filter(isCompositeType);
  for (const type of types) readFields(file, type, locate);
  for (const type of types) {
    for (const use of file.read(type, 'sourceType')) {
      const held = draftType(locate(use), type);
      held.localName = use.localName ?? type.name;
      if (use.interfaceObject) held.kind = 'object';
    }
    for (const use of file.read(type, 'key')) {
      draftType(locate(use), type).keys.push(readFieldSet(file.schema, type, use.key, use.node));
    }
    for (const use of file.read(type, 'resolver')) {
      const held = draftType(locate(use), type);
      // The Ruby gem lists a lookup under an abstract type as well as under each of its objects.
      if (held.kind === 'object')
        held.lookups.push(readLookup(file.schema, type, locate(use), use));
    }
  }
}

/** Fills in what each abstract type can be, once the locations' types are known. */
export function readPossibleTypes(
  file: FormatFile,
  locations: Iterable<LocationDraft>,
  locate: Locate,
): void {
  const { schema } = file;
  for (const { types } of locations) {
    for (const held of types.values()) {
      held.possibleTypes = new Set(impliedPossibleTypes(schema, held, types));
    }
  }
  for (const type of ownTypes(schema).filter(isAbstractType)) {
    for (const use of file.read(type, 'sourceType')) {
      if (!use.possibleTypes) continue;
      const unknown = use.possibleTypes.find((name) => !isObjectType(schema.getType(name)));
      if (unknown !== undefined) fail(use.node, `There is no object type "${unknown}".`);
      draftType(locate(use), type).possibleTypes = new Set(use.possibleTypes);
    }
  }
}

function readFields(file: FormatFile, type: GraphQLCompositeType, locate: Locate): void {
  if (isUnionType(type)) return;
  for (const field of Object.values(type.getFields())) {
    for (const use of file.read(field, 'source')) {
      const { fields } = draftType(locate(use), type);
      fields.set(field.name, draftField(file.schema, type, field, use));
    }
  }
}
