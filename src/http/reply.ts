import type { ExecutionResult } from 'graphql';
import type { Exchange } from './exchange.js';
import { GRAPHQL_RESPONSE_TYPE, JSON_TYPE, readAccept } from './media-types.js';
import { isRefusal, type Answer } from './pipeline.js';

/** Sends an answer as JSON, with the status that GraphQL over HTTP gives it. */
export function reply(
  exchange: Exchange,
  answer: Answer<ExecutionResult | ExecutionResult[]>,
): void {
  const { method, headers } = exchange.incoming;
  const type = readAccept(headers.accept).json ?? JSON_TYPE;
  const body = JSON.stringify(answer.result);
  const status = answer.status ?? statusOfResult(answer.result, type, exchange);

  if (status === 405) exchange.appendHeader('allow', 'POST');
  // Left to itself, a CDN could give one user's answer to another.
  if (method !== 'POST' && !exchange.hasHeader('cache-control')) {
    exchange.appendHeader('cache-control', 'no-store');
  }
  exchange.send(status, type, body);
}

/** Whether a result refuses an operation that a GET may not run. */
export function needsPost(result: ExecutionResult, { incoming }: Exchange): boolean {
  return (
    incoming.method !== 'POST' && result.errors?.[0]?.extensions.code === 'OPERATION_NOT_ALLOWED'
  );
}

function statusOfResult(
  result: ExecutionResult | ExecutionResult[],
  type: string,
  exchange: Exchange,
): number {
  if (Array.isArray(result) || !isRefusal(result)) return 200;
  if (needsPost(result, exchange)) return 405;
  // A client that asks for plain JSON could not tell our 400 from a proxy's.
  return type === GRAPHQL_RESPONSE_TYPE ? 400 : 200;
}
