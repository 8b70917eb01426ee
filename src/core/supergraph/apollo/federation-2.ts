import {
  isCompositeType,
  isObjectType,
  isUnionType,
  Kind,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLUnionType,
  type SelectionSetNode,
} from 'graphql';
import type { Use } from '../sdl/annotated-schema.js';
import { draftField, type FieldDraft, type TypeDraft } from '../sdl/draft.js';
import { ownTypes } from '../sdl/elements.js';
import { fail } from '../sdl/fail.js';
import { impliedPossibleTypes } from '../sdl/format.js';
import type { JoinFile } from './join-file.js';
import { readKeys } from './read-keys.js';

/** Fills in the subgraphs from join v0.2 or later, which says where each type and field is. */
export function readFederation2(file: JoinFile): void {
  const types = ownTypes(file.schema).filter(isCompositeType);
  const keyFields = types.flatMap((type) => readKeys(file, type));
  const overridden = new Set<FieldDraft>();
  for (const type of types) {
    if (file.read(type, 'type').length === 0) {
      fail(type.astNode, `${type.name} has no @join__type, so no subgraph has it.`);
    }
    if (isUnionType(type)) readMembers(file, type);
    else readFields(file, type, overridden);
    if (isObjectType(type)) readImplementations(file, type);
  }

  // A subgraph still answers its key when it only extends the type, or another took the field over.
  for (const { location, selected, extension } of keyFields) {
    const field = location.types.get(selected[0].name)?.fields.get(selected[1].name);
    if (field && (extension || overridden.has(field))) delete field.external;
  }
}

function readFields(
  file: JoinFile,
  type: GraphQLObjectType | GraphQLInterfaceType,
  overridden: Set<FieldDraft>,
): void {
  const holders = new Set(file.read(type, 'type').map((use) => heldIn(file, use, type.name)));
  for (const field of Object.values(type.getFields())) {
    const uses = file.read(field, 'field');
    if (uses.length === 0) {
      for (const { fields } of holders)
        fields.set(field.name, draftField(file.schema, type, field));
    }
    // A use with no graph marks a field that comes from an interface object.
    for (const use of uses.filter(({ graph }) => graph !== undefined)) {
      const external = use.external === true || use.usedOverridden === true;
      const draft = draftField(file.schema, type, field, { ...use, external });
      heldIn(file, use, type.name).fields.set(field.name, draft);
      if (use.usedOverridden && !use.external) overridden.add(draft);
    }
  }
  for (const held of holders) markRequiredAsExternal(file, type, held);
}

/** A subgraph may require only external fields, though Hive does not mark them on an interface object. */
function markRequiredAsExternal(
  file: JoinFile,
  type: GraphQLObjectType | GraphQLInterfaceType,
  { fields, keys }: TypeDraft,
): void {
  const inKeys = keys.flatMap(leavesOf);
  for (const name of [...fields.values()].flatMap(({ requires }) => leavesOf(requires))) {
    const [field, definition] = [fields.get(name), type.getFields()[name]];
    if (!field || !definition || inKeys.includes(name)) continue;
    if (file.read(definition, 'field').length === 0) field.external = true;
  }
}

function leavesOf(fieldSet: SelectionSetNode | undefined): string[] {
  return (fieldSet?.selections ?? []).flatMap((selection) =>
    selection.kind === Kind.FIELD && !selection.selectionSet ? selection.name.value : [],
  );
}

function readImplementations(file: JoinFile, type: GraphQLObjectType): void {
  for (const use of file.read(type, 'implements')) {
    heldIn(file, use, use.interface).possibleTypes.add(heldIn(file, use, type.name).name);
  }
}

function readMembers(file: JoinFile, type: GraphQLUnionType): void {
  const members = file.read(type, 'unionMember');
  for (const use of members) {
    heldIn(file, use, type.name).possibleTypes.add(heldIn(file, use, use.member).name);
  }
  if (members.length > 0) return;
  // Before v0.3, a file does not say which subgraph has which member.
  for (const use of file.read(type, 'type')) {
    const held = heldIn(file, use, type.name);
    held.possibleTypes = new Set(impliedPossibleTypes(file.schema, held, file.locate(use).types));
  }
}

function heldIn(file: JoinFile, use: Use<{ graph?: string }>, typeName: string): TypeDraft {
  const location = file.locate(use);
  return (
    location.types.get(typeName) ??
    fail(use.node, `${typeName} has no @join__type for the subgraph "${location.name}".`)
  );
}
