import {
  getNamedType,
  isCompositeType,
  isInterfaceType,
  isOutputType,
  isUnionType,
  Kind,
  parseType,
  print,
  type ASTNode,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';
import { parseFieldSet } from '../field-set.js';
import type { LocationField, Lookup } from '../model.js';
import { namedTypeIn } from './elements.js';
import { fail, readAt } from './fail.js';

/** A `Location` that is still being read. */
export interface LocationDraft {
  readonly name: string;
  readonly url?: string;
  readonly types: Map<string, TypeDraft>;
  readonly directives: Map<string, readonly string[]>;
}

/** A `LocationType` that is still being read. */
export interface TypeDraft {
  readonly name: string;
  localName: string;
  kind: 'object' | 'interface' | 'union';
  readonly fields: Map<string, FieldDraft>;
  possibleTypes: Set<string>;
  readonly keys: SelectionSetNode[];
  readonly lookups: Lookup[];
}

/** A `LocationField` that is still being read. */
export type FieldDraft = { -readonly [Part in keyof LocationField]: LocationField[Part] };

/** What a directive says of a field in one location. */
export interface FieldSource {
  readonly node: ASTNode;
  readonly type?: string;
  readonly external?: boolean;
  readonly shareable?: boolean;
  readonly requires?: string;
  readonly provides?: string;
}

/** Starts a location with nothing in it. */
export function draftLocation(name: string, url?: string): LocationDraft {
  return { name, ...(url !== undefined && { url }), types: new Map(), directives: new Map() };
}

/** A location's entry for a type, added if it has none yet. */
export function draftType(location: LocationDraft, type: GraphQLCompositeType): TypeDraft {
  const { name } = type;
  let draft = location.types.get(name);
  if (!draft) {
    const kind = isUnionType(type) ? 'union' : isInterfaceType(type) ? 'interface' : 'object';
    draft = {
      name,
      localName: name,
      kind,
      fields: new Map(),
      possibleTypes: new Set(),
      keys: [],
      lookups: [],
    };
    location.types.set(name, draft);
  }
  return draft;
}

/** Reads a field of one location, and checks what its directive says against the schema. */
export function draftField(
  schema: GraphQLSchema,
  parent: GraphQLCompositeType,
  field: GraphQLField<unknown, unknown>,
  source?: FieldSource,
): FieldDraft {
  const draft: FieldDraft = { name: field.name, type: String(field.type) };
  if (!source) return draft;
  const { node, type, external, shareable, requires, provides } = source;
  if (type !== undefined) {
    draft.type = print(readAt(node, `The type "${type}"`, () => parseType(type)));
    if (!isOutputType(namedTypeIn(schema, draft.type))) {
      fail(node, `${parent.name}.${field.name} has the unknown type "${type}".`);
    }
  }
  if (external) draft.external = true;
  if (shareable) draft.shareable = true;
  if (requires !== undefined) draft.requires = readFieldSet(schema, parent, requires, node);
  if (provides !== undefined) {
    const result = getNamedType(field.type);
    if (!isCompositeType(result)) fail(node, `${result.name} has no fields to provide.`);
    draft.provides = readFieldSet(schema, result, provides, node);
  }
  return draft;
}

/** Parses a key, or what a field requires or provides, and checks it against its type. */
export function readFieldSet(
  schema: GraphQLSchema,
  type: GraphQLCompositeType,
  text: string,
  node: ASTNode,
): SelectionSetNode {
  const subject = `The selection "${text}" on ${type.name}`;
  const fieldSet = readAt(node, subject, () => parseFieldSet(text));
  const misfit = findMisfit(schema, type, fieldSet);
  if (misfit) fail(node, `${subject} is not valid. ${misfit}`);
  return fieldSet;
}

function findMisfit(
  schema: GraphQLSchema,
  type: GraphQLCompositeType,
  { selections }: SelectionSetNode,
): string | undefined {
  for (const selection of selections) {
    if (selection.kind === Kind.FRAGMENT_SPREAD) return 'It may not use a named fragment.';
    let name: string, inner;
    if (selection.kind === Kind.INLINE_FRAGMENT) {
      name = selection.typeCondition?.name.value ?? type.name;
      inner = schema.getType(name);
      if (!inner) return `There is no type ${name}.`;
    } else {
      name = selection.name.value;
      if (name === '__typename') continue;
      inner = isUnionType(type) ? undefined : getNamedType(type.getFields()[name]?.type);
      if (!inner) return `${type.name} has no field "${name}".`;
    }
    if (!isCompositeType(inner)) {
      if (selection.selectionSet) return `"${name}" has no subfields.`;
    } else if (selection.selectionSet) {
      const misfit = findMisfit(schema, inner, selection.selectionSet);
      if (misfit) return misfit;
    } else {
      return `"${name}" needs subfields.`;
    }
  }
  return undefined;
}
