import { isRecord, type Data } from '../../data.js';
import type { Cause, Slot } from '../faults.js';
import { badResponse } from './failures.js';

/** A location's error, with its path in the call's result. */
export interface ReplyError {
  readonly cause: Cause;
  readonly path: readonly Slot[];
}

/** A location's result, once it is known to be one. */
export interface Reply {
  readonly data: Data | undefined;
  readonly errors: readonly ReplyError[];
  /** If not, the executable may have answered from a cache, and joins must not show up there. */
  readonly isFresh: boolean;
}

const NO_ERRORS: readonly ReplyError[] = [];

/** Throws unless the result is GraphQL: data, errors or both. */
export function readReply(result: unknown, isFresh: boolean): Reply {
  if (!isRecord(result)) throw badResponse('The result is not an object.');
  const data = result.data ?? undefined;
  const errors = result.errors ?? NO_ERRORS;
  if (data !== undefined && !isRecord(data))
    throw badResponse('The result\'s "data" is not an object.');
  if (!Array.isArray(errors)) throw badResponse('The result\'s "errors" is not a list.');
  if (!data && errors.length === 0) throw badResponse('The result has neither data nor errors.');
  return { data, errors: errors.length > 0 ? errors.map(readError) : NO_ERRORS, isFresh };
}

// Source locations are left behind: they point into a document that the client never saw.
function readError(error: unknown): ReplyError {
  if (!isRecord(error) || typeof error.message !== 'string')
    throw badResponse('An error has no message.');
  const { message, path, extensions, originalError } = error;
  const isPath =
    Array.isArray(path) && path.every((slot) => typeof slot === 'string' || Number.isInteger(slot));
  return {
    cause: {
      message,
      extensions: isRecord(extensions) ? extensions : undefined,
      originalError: error instanceof Error ? originOf(error, originalError) : undefined,
    },
    path: isPath ? (path as Slot[]) : [],
  };
}

function originOf(error: Error, originalError: unknown): Error | undefined {
  return error.name === 'GraphQLError' ? (originalError as Error | undefined) : error;
}
