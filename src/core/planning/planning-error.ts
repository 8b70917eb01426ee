import { GraphQLError } from 'graphql';

/** The refusal of a valid operation that the graph's locations cannot answer. */
export function planningError(cause: string): GraphQLError {
  return new GraphQLError(`Cannot plan this operation: ${cause}.`, {
    extensions: { code: 'PLANNING_FAILED' },
  });
}
