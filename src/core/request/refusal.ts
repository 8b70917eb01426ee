import { GraphQLError } from 'graphql';
import { toThrownError } from '../thrown.js';

/** The codes of requests that are refused before anything runs. They are Apollo Server's, where it has one. */
export type RefusalCode =
  | 'BAD_REQUEST'
  | 'BAD_USER_INPUT'
  | 'GRAPHQL_PARSE_FAILED'
  | 'GRAPHQL_VALIDATION_FAILED'
  | 'OPERATION_NOT_ALLOWED'
  | 'OPERATION_RESOLUTION_FAILURE';

/** Refuses a request. It is the first of its errors, and carries them all. */
export class Refusal extends GraphQLError {
  readonly errors: readonly GraphQLError[];

  constructor(code: RefusalCode, reasons: string | readonly GraphQLError[]) {
    const errors = (typeof reasons === 'string' ? [new GraphQLError(reasons)] : reasons).map(
      ({ message, nodes, source, positions, originalError, extensions }) =>
        new GraphQLError(message, {
          nodes,
          source,
          positions,
          originalError,
          extensions: { code, ...extensions },
        }),
    );
    super(errors[0]!.message, errors[0]);
    this.errors = errors;
  }
}

/** The errors that tell a client of whatever was thrown. */
export function errorsOf(thrown: unknown): readonly GraphQLError[] {
  if (thrown instanceof Refusal) return thrown.errors;
  if (thrown instanceof GraphQLError) return [thrown];
  const originalError = toThrownError(thrown);
  return [new GraphQLError(originalError.message, { originalError })];
}
