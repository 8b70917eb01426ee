import { GraphQLError } from 'graphql';

const STATUS_BY_CODE: ReadonlyMap<unknown, number> = new Map([
  ['BAD_USER_INPUT', 400],
  ['UNAUTHENTICATED', 401],
  ['FORBIDDEN', 403],
]);

/** A request that the transport refuses. With no `status`, it gets that of an invalid query. */
export class HttpError extends GraphQLError {
  constructor(
    readonly status: number | undefined,
    code: string,
    message: string,
  ) {
    super(message, { extensions: { code } });
  }
}

/** The refusal of a request that is not well formed. */
export function badRequest(message: string, status = 400): HttpError {
  return new HttpError(status, 'BAD_REQUEST', message);
}

/** The refusal of a request that is past a limit. `fault` is a sentence without its full stop. */
export function tooLarge(fault: string, option: string, max: number): HttpError {
  const message = `${fault}. The limit is ${max} (option ${option}).`;
  return new HttpError(413, 'LIMIT_EXCEEDED', message);
}

/** The status for anything that stopped a request from running, such as a throw from `context`. */
export function statusOf(error: unknown): number | undefined {
  if (error instanceof HttpError) return error.status;
  // Nest's exceptions have the first, and errors written for Apollo Server the second.
  const { getStatus, extensions } = Object(error) as {
    getStatus?: () => unknown;
    extensions?: { code?: unknown; http?: { status?: unknown } };
  };
  const status = typeof getStatus === 'function' ? getStatus.call(error) : extensions?.http?.status;
  if (typeof status === 'number' && status >= 200 && status <= 599) return status;
  return STATUS_BY_CODE.get(extensions?.code) ?? 500;
}
