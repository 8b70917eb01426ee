import { types } from 'node:util';
import { GraphQLError, type ExecutionResult } from 'graphql';
import type { StitchingLogger } from './logger.js';
import type { MaybePromise } from './maybe-promise.js';
import type { StitchingRequest } from './request/request.js';
import { toThrownError } from './thrown.js';

/** Sees each error on its way to the client. */
export interface ErrorHook {
  /** Return an error to send that one instead. `error.originalError` is what was thrown. */
  onError(error: GraphQLError, request: StitchingRequest): MaybePromise<GraphQLError | void>;
}

/** What happens to errors between the result and the client. */
export interface ErrorPolicy {
  readonly errorHooks: readonly ErrorHook[];
  readonly maskErrors: boolean;
  readonly logger: StitchingLogger;
}

/** Passes each of a result's errors through the hooks, in order, and then masks what is unexpected. */
export async function applyErrorPolicy(
  result: ExecutionResult,
  request: StitchingRequest,
  { errorHooks, maskErrors, logger }: ErrorPolicy,
): Promise<ExecutionResult> {
  const logged = new Set<Error>();

  async function pass(error: GraphQLError): Promise<GraphQLError> {
    for (const hook of errorHooks) {
      try {
        error = replacement(error, await hook.onError(error, request));
      } catch (thrown) {
        const { message, stack } = toThrownError(thrown);
        logger.error(`An error hook threw: ${message}`, stack);
      }
    }
    const exception = maskErrors && leakedException(error);
    if (!exception) return error;
    if (!logged.has(exception))
      logger.error(`Masked an error: ${exception.message}`, exception.stack);
    logged.add(exception);
    return new GraphQLError('Internal server error', {
      path: error.path,
      extensions: { code: 'INTERNAL_SERVER_ERROR' },
    });
  }

  return { ...result, errors: await Promise.all(result.errors!.map(pass)) };
}

/** A hook's error stands where the one that it replaces stood, unless it says otherwise. */
function replacement(error: GraphQLError, returned: unknown): GraphQLError {
  if (returned === error || !types.isNativeError(returned)) return error;
  const own: Partial<GraphQLError> & Error = returned;
  const { message, extensions = error.extensions } = own;
  const { nodes, source, positions } = own.locations ? own : error;
  const path = own.path ?? error.path;
  const originalError = own.originalError ?? error.originalError;
  return new GraphQLError(message, { extensions, nodes, source, positions, path, originalError });
}

/** The exception whose words an error would show, unless someone meant clients to see them. */
function leakedException({ originalError, message, extensions }: GraphQLError): Error | undefined {
  let thrown = originalError;
  // A hook may have wrapped the error that it was given.
  while (thrown instanceof GraphQLError && thrown.path && thrown.originalError)
    thrown = thrown.originalError;
  if (!thrown || thrown instanceof GraphQLError) return undefined;
  // An HTTP exception has a status, even where its code is the general one.
  const { code = 'INTERNAL_SERVER_ERROR', status } = extensions;
  const isMeant = code !== 'INTERNAL_SERVER_ERROR' || typeof status === 'number';
  // A hook that has put its own words in place of the exception's meant those to be seen.
  return !isMeant && message.includes(thrown.message) ? thrown : undefined;
}
