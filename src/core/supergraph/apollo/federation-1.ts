import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isUnionType,
  type GraphQLCompositeType,
  type GraphQLNamedType,
} from 'graphql';
import { draftField, draftType, type LocationDraft } from '../sdl/draft.js';
import { namedTypeIn, ownTypes, rootTypes } from '../sdl/elements.js';
import { fail } from '../sdl/fail.js';
import { impliedPossibleTypes } from '../sdl/format.js';
import type { JoinFile } from './join-file.js';
import { readKeys } from './read-keys.js';
import { selectedFields, type SelectedField } from './selected-fields.js';

/**
 * Fills in the subgraphs from join v0.1, which places only entities and root fields. Any other type
 * is the same wherever it is, and is taken to be in each subgraph that can return it.
 */
export function readFederation1(file: JoinFile): void {
  const { schema } = file;
  const types = ownTypes(schema).filter(isCompositeType);
  const keyFields = types.flatMap((type) => readKeys(file, type));
  const roots = new Set<GraphQLNamedType>(rootTypes(schema));
  const placed = new Set(
    types.filter((type) => roots.has(type) || file.read(type, 'owner').length > 0),
  );
  for (const type of placed) readPlacedFields(file, type);
  for (const { location, selected } of keyFields) addField(file, location, selected);

  for (const location of file.graphs.values()) {
    addValueTypes(file, location, placed);
    addExternalFields(file, location);
    for (const held of location.types.values()) {
      held.possibleTypes = new Set(impliedPossibleTypes(schema, held, location.types));
    }
  }
}

function readPlacedFields(file: JoinFile, type: GraphQLCompositeType): void {
  if (isUnionType(type)) return;
  const [owner] = file.read(type, 'owner');
  for (const field of Object.values(type.getFields())) {
    const [use] = file.read(field, 'field');
    const place = use?.graph === undefined ? owner : use;
    if (!place) fail(field.astNode, `${type.name}.${field.name} has no @join__field.`);
    const { fields } = draftType(file.locate(place), type);
    fields.set(field.name, draftField(file.schema, type, field, use));
  }
}

function addValueTypes(
  file: JoinFile,
  location: LocationDraft,
  placed: ReadonlySet<GraphQLNamedType>,
): void {
  const { schema } = file;
  // A map's iterator also visits what is added on the way.
  for (const held of location.types.values()) {
    const type = schema.getType(held.name) as GraphQLCompositeType;
    const fields = isUnionType(type) ? [] : Object.values(type.getFields());
    for (const field of placed.has(type) ? [] : fields) {
      const use = file
        .read(field, 'field')
        .find((each) => each.graph && file.locate(each) === location);
      held.fields.set(field.name, draftField(schema, type, field, use));
    }
    for (const { name, type: result } of fields) {
      const named = getNamedType(result);
      if (held.fields.has(name) && isCompositeType(named)) draftType(location, named);
    }
    for (const member of isAbstractType(type) ? schema.getPossibleTypes(type) : []) {
      if (!placed.has(member)) draftType(location, member);
    }
  }
}

function addExternalFields(file: JoinFile, location: LocationDraft): void {
  const { schema } = file;
  const mentioned = [...location.types.values()].flatMap(({ name, fields }) => {
    const type = schema.getType(name) as GraphQLCompositeType;
    return [...fields.values()].flatMap(({ type: result, requires, provides }) => [
      ...selectedFields(schema, type, requires),
      ...selectedFields(schema, namedTypeIn(schema, result) as GraphQLCompositeType, provides),
    ]);
  });
  for (const selected of mentioned) addField(file, location, selected, { external: true });
}

function addField(
  file: JoinFile,
  location: LocationDraft,
  [parent, field]: SelectedField,
  flags?: { external: true },
): void {
  const { fields } = draftType(location, parent);
  if (fields.has(field.name)) return;
  fields.set(field.name, { ...draftField(file.schema, parent, field), ...flags });
}
