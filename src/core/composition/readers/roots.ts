import {
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  OperationTypeNode,
  type DefinitionNode,
} from 'graphql';

const conventionalRoots = new Map([
  ['Query', OperationTypeNode.QUERY],
  ['Mutation', OperationTypeNode.MUTATION],
  ['Subscription', OperationTypeNode.SUBSCRIPTION],
]);

/** What a location calls its root types: as its `schema` block says, or else by convention. */
export function findRoots(definitions: readonly DefinitionNode[]): Map<OperationTypeNode, string> {
  const declared = new Map<OperationTypeNode, string>();
  const conventional = new Map<OperationTypeNode, string>();
  let hasSchemaBlock = false;

  for (const node of definitions) {
    if (node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION) {
      hasSchemaBlock ||= node.kind === Kind.SCHEMA_DEFINITION;
      for (const { operation, type } of node.operationTypes ?? []) {
        declared.set(operation, type.name.value);
      }
    } else if (isTypeDefinitionNode(node) || isTypeExtensionNode(node)) {
      const operation = conventionalRoots.get(node.name.value);
      if (operation) conventional.set(operation, node.name.value);
    }
  }
  return hasSchemaBlock ? declared : new Map([...conventional, ...declared]);
}
