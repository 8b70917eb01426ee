import {
  getNullableType,
  getOperationAST,
  Kind,
  OperationTypeNode,
  type DocumentNode,
  GraphQLList,
  isListType,
  type GraphQLOutputType,
  type GraphQLSchema,
} from 'graphql';
import { view } from './view.js';

/**
 * The schema to run lookups on. One call finds many objects, and in a `Product!` or a `[Product!]`
 * the error of one would null them all. So its root fields, and their items, are seen as nullable.
 */
export function withNullableLookups(schema: GraphQLSchema): GraphQLSchema {
  const query = schema.getQueryType()!;
  const fields = Object.create(null) as Record<string, unknown>;
  for (const field of Object.values(query.getFields())) {
    fields[field.name] = view(field, { type: nullable(field.type) });
  }
  const root = view(query, { getFields: () => fields });
  return view(schema, {
    getRootType: (operation: OperationTypeNode) =>
      operation === OperationTypeNode.QUERY ? root : schema.getRootType(operation),
  });
}

/** A fragment on the real root type would not apply to the view of it. */
export function spreadsAtRoot(document: DocumentNode): boolean {
  return !!getOperationAST(document)?.selectionSet.selections.some(
    ({ kind }) => kind !== Kind.FIELD,
  );
}

function nullable(type: GraphQLOutputType): GraphQLOutputType {
  const inner = getNullableType(type) as GraphQLOutputType;
  return isListType(inner) ? new GraphQLList(nullable(inner.ofType)) : inner;
}
