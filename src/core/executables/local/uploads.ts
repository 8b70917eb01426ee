import {
  getNamedType,
  getOperationAST,
  GraphQLList,
  GraphQLNonNull,
  isInputObjectType,
  isListType,
  isNonNullType,
  isScalarType,
  typeFromAST,
  type DocumentNode,
  type GraphQLInputObjectType,
  type GraphQLNamedType,
  type GraphQLScalarType,
  type GraphQLSchema,
  type GraphQLType,
} from 'graphql';
import { Upload } from '../upload.js';
import { view } from './view.js';

/**
 * The schema to run a document on. graphql-upload's scalar takes only instances of its own class,
 * so where the variables can hold a file, they are coerced through a view of the schema in which
 * that scalar takes ours too. The schema itself is not touched.
 */
export function acceptingUploads(schema: GraphQLSchema, document: DocumentNode): GraphQLSchema {
  const views = new Map<GraphQLType, GraphQLNamedType>();
  const types = variableTypes(schema, document);
  for (const type of types) {
    if (isScalarType(type) && /upload/i.test(type.name)) views.set(type, viewOfScalar(type));
  }
  if (views.size === 0) return schema;

  const viewOf = (type: GraphQLType): GraphQLType => {
    if (isNonNullType(type)) return new GraphQLNonNull(viewOf(type.ofType));
    return isListType(type) ? new GraphQLList(viewOf(type.ofType)) : (views.get(type) ?? type);
  };
  for (const type of types) {
    if (isInputObjectType(type)) views.set(type, viewOfInput(type, viewOf));
  }
  return view(schema, {
    getType: (name: string) => {
      const type = schema.getType(name);
      return type && viewOf(type);
    },
  });
}

/** Every named type that a value in the document's variables can have. */
function variableTypes(schema: GraphQLSchema, document: DocumentNode): Set<GraphQLNamedType> {
  const types = new Set<GraphQLNamedType>();
  for (const definition of getOperationAST(document)?.variableDefinitions ?? []) {
    const type = getNamedType(typeFromAST(schema, definition.type));
    if (type) types.add(type);
  }
  for (const type of types) {
    if (!isInputObjectType(type)) continue;
    for (const field of Object.values(type.getFields())) types.add(getNamedType(field.type));
  }
  return types;
}

function viewOfScalar(scalar: GraphQLScalarType): GraphQLScalarType {
  const parse = (value: unknown): unknown => {
    if (!(value instanceof Upload)) return scalar.parseValue(value);
    try {
      // The scalar goes first, since one of the user's own may check or convert the file.
      const parsed = scalar.parseValue(value);
      return parsed === value ? value.promise : (parsed ?? value.promise);
    } catch {
      return value.promise;
    }
  };
  // The second is graphql 17's name for the first.
  return view(scalar, { parseValue: parse, coerceInputValue: parse });
}

function viewOfInput(
  input: GraphQLInputObjectType,
  viewOf: (type: GraphQLType) => GraphQLType,
): GraphQLInputObjectType {
  let fields: object | undefined;
  const viewOfFields = (): object => {
    const entries = Object.values(input.getFields()).map(
      (field) => [field.name, view(field, { type: viewOf(field.type) })] as const,
    );
    return Object.assign(Object.create(null) as object, Object.fromEntries(entries));
  };
  return view(input, { getFields: () => (fields ??= viewOfFields()) });
}
