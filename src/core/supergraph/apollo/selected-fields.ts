import {
  getNamedType,
  isCompositeType,
  isUnionType,
  Kind,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';

/** A field, and the type on which it was selected. */
export type SelectedField = [parent: GraphQLCompositeType, field: GraphQLField<unknown, unknown>];

/** The fields that a checked field set selects, at any depth. */
export function selectedFields(
  schema: GraphQLSchema,
  type: GraphQLCompositeType,
  fieldSet: SelectionSetNode | undefined,
): SelectedField[] {
  return (fieldSet?.selections ?? []).flatMap((selection): SelectedField[] => {
    if (selection.kind === Kind.INLINE_FRAGMENT) {
      const inner = schema.getType(selection.typeCondition?.name.value ?? type.name);
      return isCompositeType(inner) ? selectedFields(schema, inner, selection.selectionSet) : [];
    }
    if (selection.kind !== Kind.FIELD || isUnionType(type)) return [];
    const field = type.getFields()[selection.name.value];
    if (!field) return [];
    const inner = getNamedType(field.type);
    const below = isCompositeType(inner)
      ? selectedFields(schema, inner, selection.selectionSet)
      : [];
    return [[type, field], ...below];
  });
}
