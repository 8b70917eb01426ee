import {
  getNamedType,
  GraphQLString,
  isInterfaceType,
  isObjectType,
  Kind,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';
import type { SourceType } from '../source.js';

/** What a template may insert: an object's key and required fields, or one part of them. */
export interface Insertable {
  /** Its merged type. Unknown for the whole object, and for a field that is a fault of its own. */
  readonly type?: GraphQLOutputType;
  readonly parts: Map<string, Insertable>;
  /** Only a computed field asks for it, so it is absent when no such field is selected. */
  readonly isOccasional: boolean;
}

/** The representation that a lookup is given for one of the types that it serves. */
export function representationOf(
  key: SelectionSetNode,
  { type, served }: { readonly type: SourceType; readonly served: readonly SourceType[] },
  schema: GraphQLSchema,
): Insertable {
  const whole: Insertable = { parts: new Map(), isOccasional: false };
  whole.parts.set('__typename', { type: GraphQLString, parts: new Map(), isOccasional: false });

  const add = (
    into: Insertable,
    selectionSet: SelectionSetNode,
    parent: GraphQLNamedType | null | undefined,
    isOccasional: boolean,
  ): void => {
    for (const selection of selectionSet.selections) {
      if (selection.kind === Kind.INLINE_FRAGMENT) {
        const condition = selection.typeCondition?.name.value;
        add(into, selection.selectionSet, condition ? schema.getType(condition) : parent, true);
      } else if (selection.kind === Kind.FIELD) {
        const name = selection.name.value;
        const fieldType = typeOfField(parent, name);
        const part = into.parts.get(name) ?? { type: fieldType, parts: new Map(), isOccasional };
        into.parts.set(name, part);
        if (!selection.selectionSet) continue;
        add(part, selection.selectionSet, fieldType && getNamedType(fieldType), isOccasional);
      }
    }
  };

  add(whole, key, schema.getType(type.name), false);
  // One template serves all of an abstract result's types, so it may insert what any of them needs.
  for (const each of [type, ...served]) {
    for (const { requires } of each.fields.values()) {
      if (requires) add(whole, requires, schema.getType(each.name), true);
    }
  }
  return whole;
}

function typeOfField(
  parent: GraphQLNamedType | null | undefined,
  name: string,
): GraphQLOutputType | undefined {
  if (name === '__typename') return GraphQLString;
  return isObjectType(parent) || isInterfaceType(parent)
    ? parent.getFields()[name]?.type
    : undefined;
}
