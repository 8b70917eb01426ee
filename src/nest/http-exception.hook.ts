import { HttpException } from '@nestjs/common';
import { GraphQLError } from 'graphql';
import type { ErrorHook } from '../core/error-hooks.js';

const CODES: Readonly<Record<number, string>> = {
  400: 'BAD_REQUEST',
  401: 'UNAUTHENTICATED',
  403: 'FORBIDDEN',
  422: 'BAD_USER_INPUT',
};

/** Gives an `HttpException` the code and extensions that clients of @nestjs/apollo expect. */
export const httpExceptionHook: ErrorHook = {
  onError(error) {
    const exception = error.originalError;
    if (!(exception instanceof HttpException)) return;

    const status = exception.getStatus();
    const code = CODES[status];
    return new GraphQLError(exception.message, {
      nodes: error.nodes,
      source: error.source,
      positions: error.positions,
      path: error.path,
      originalError: exception,
      extensions: {
        ...error.extensions,
        ...(code ? { code } : { code: 'INTERNAL_SERVER_ERROR', status }),
        originalError: exception.getResponse(),
      },
    });
  },
};
