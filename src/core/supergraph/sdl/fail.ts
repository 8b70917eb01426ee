import { GraphQLError, type ASTNode } from 'graphql';
import { SupergraphError } from '../supergraph-error.js';

/** Refuses a file because of one of its nodes. */
export function fail(node: ASTNode | null | undefined, reason: string): never {
  throw new SupergraphError(reason, node?.loc?.startToken.line);
}

/** Reads something that a node holds, and blames the node for a `GraphQLError`. */
export function readAt<T>(node: ASTNode, subject: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof GraphQLError) fail(node, `${subject} is not valid. ${error.message}`);
    throw error;
  }
}
