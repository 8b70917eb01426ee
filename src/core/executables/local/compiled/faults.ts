/**
 * The errors for values that do not fit the schema. Those that describe the value are left to
 * graphql-js, which is made to raise them on a root of one field, so that the words are its own.
 */
import {
  executeSync,
  GraphQLError,
  GraphQLObjectType,
  isObjectType,
  Kind,
  OperationTypeNode,
  type GraphQLAbstractType,
  type GraphQLLeafType,
  type GraphQLOutputType,
  type GraphQLSchema,
} from 'graphql';
import { view } from '../view.js';
import type { Field } from './field.js';

export function nullInNonNull(field: Field): Error {
  return new Error(`Cannot return null for non-nullable field ${field.coordinate}.`);
}

export function notAList(field: Field): Error {
  return new GraphQLError(
    `Expected Iterable, but did not find one for field "${field.coordinate}".`,
  );
}

export function notSerializable(
  field: Field,
  type: GraphQLLeafType,
  value: unknown,
  serialized: unknown,
): Error {
  return errorOf(field, view(type, { serialize: () => serialized }), value);
}

export function notOfType(field: Field, type: GraphQLObjectType, value: unknown): Error {
  return errorOf(field, view(type, { isTypeOf: () => false }), value);
}

/** The object type that `resolveType` named, if `type` can be one. */
export function runtimeType(
  field: Field,
  type: GraphQLAbstractType,
  name: unknown,
  value: unknown,
): GraphQLObjectType {
  const { schema } = field.scope;
  const named = typeof name === 'string' ? schema.getType(name) : undefined;
  if (isObjectType(named) && schema.isSubType(type, named)) return named;
  throw errorOf(field, view(type, { resolveType: () => name }), value);
}

/** What graphql-js throws when `field` is of this type and has this value. */
function errorOf(field: Field, type: GraphQLOutputType, value: unknown): Error {
  const root = new GraphQLObjectType({
    name: field.parentType.name,
    fields: { [field.definition.name]: { type, resolve: () => value } },
  });
  const schema: GraphQLSchema = view(field.scope.schema, { getRootType: () => root });
  const operation = {
    kind: Kind.OPERATION_DEFINITION,
    operation: OperationTypeNode.QUERY,
    selectionSet: { kind: Kind.SELECTION_SET, selections: field.nodes },
  } as const;
  const { errors } = executeSync({
    schema,
    document: { kind: Kind.DOCUMENT, definitions: [operation] },
  });
  return errors![0]!.originalError!;
}
