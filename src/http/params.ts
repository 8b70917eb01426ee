import { isRecord } from '../core/data.js';
import type { Variables } from '../core/request/request.js';
import { badRequest } from './http-error.js';

/** One operation, as a client sends it over any transport. */
export interface Params {
  readonly query: string | undefined;
  readonly operationName: string | undefined;
  readonly variables: Variables | undefined;
  readonly extensions: Variables | undefined;
  /** The id of a persisted operation, under whichever name the client uses. */
  readonly documentId: unknown;
}

/** Parses JSON from a client. `what` names it in the refusal. */
export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw badRequest(`${what} is not valid JSON: ${(error as SyntaxError).message}`);
  }
}

/** Checks the shape of what a client sent. */
export function readParams(payload: unknown): Params {
  if (!isRecord(payload)) {
    throw badRequest(`A request must be a JSON object with a "query", not ${kindOf(payload)}.`);
  }
  const extensions = recordAt(payload, 'extensions');
  return {
    query: textAt(payload, 'query'),
    operationName: textAt(payload, 'operationName'),
    variables: recordAt(payload, 'variables'),
    extensions,
    documentId: payload.documentId ?? payload.doc_id ?? payload.id ?? extensions?.documentId,
  };
}

/** The payload that a GET request holds in its URL. */
export function payloadOf(search: URLSearchParams): unknown {
  const payload: Record<string, unknown> = Object.fromEntries(search);
  for (const name of ['variables', 'extensions']) {
    const text = search.get(name);
    payload[name] = text ? parseJson(text, `The parameter "${name}"`) : undefined;
  }
  return payload;
}

/** Empty text is none: graphql-ws wants a `query` even beside an id. */
function textAt(payload: Record<string, unknown>, name: string): string | undefined {
  const value = payload[name];
  if (value === undefined || value === null || value === '') return undefined;
  if (typeof value === 'string') return value;
  throw badRequest(`"${name}" must be a string, not ${kindOf(value)}.`);
}

function recordAt(payload: Record<string, unknown>, name: string): Variables | undefined {
  const value = payload[name];
  if (value === undefined || value === null) return undefined;
  if (isRecord(value)) return value;
  throw badRequest(`"${name}" must be an object, not ${kindOf(value)}.`);
}

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  return Array.isArray(value) ? 'an array' : 'an object';
}
