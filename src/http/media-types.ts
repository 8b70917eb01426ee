import { LRUCache } from 'lru-cache';
import { badRequest } from './http-error.js';

export const JSON_TYPE = 'application/json; charset=utf-8';
export const GRAPHQL_RESPONSE_TYPE = 'application/graphql-response+json; charset=utf-8';
export const EVENT_STREAM_TYPE = 'text/event-stream; charset=utf-8';

/** The kinds of response that a client takes. */
export interface Accepted {
  /** The JSON media type that it likes best. */
  readonly json: string | undefined;
  /** Whether it likes an event stream better than JSON. */
  readonly prefersEvents: boolean;
  /** Whether it names HTML, as a browser does when it opens a page. */
  readonly html: boolean;
}

const JSON_BY_RANGE: ReadonlyMap<string, string> = new Map([
  ['application/graphql-response+json', GRAPHQL_RESPONSE_TYPE],
  ['application/json', JSON_TYPE],
  ['application/*', JSON_TYPE],
  ['*/*', JSON_TYPE],
]);

const acceptedByHeader = new LRUCache<string, Accepted>({ max: 64, memoMethod: parseAccept });

/** Reads an `Accept` header. Clients repeat a few values, so each is parsed once. */
export function readAccept(header: string | undefined): Accepted {
  return acceptedByHeader.memo(header || '*/*');
}

/** Tells the kind of a POST's body. Every other kind is refused, and so every plain HTML form. */
export function readContentType(header: string | undefined): 'json' | 'multipart' {
  if (header === 'application/json') return 'json';
  const type = essenceOf(header ?? '');
  if (type === 'multipart/form-data') return 'multipart';
  if (type !== 'application/json') {
    const found = type ? `not ${type}` : 'and this has none';
    throw badRequest(`A POST must have the Content-Type application/json, ${found}.`, 415);
  }
  const charset = /;\s*charset="?([^\s";]+)/i.exec(header ?? '')?.[1] ?? 'utf-8';
  if (/^utf-?8$/i.test(charset)) return 'json';
  throw badRequest(`The request body must be in UTF-8, not ${charset}.`, 415);
}

function parseAccept(header: string): Accepted {
  const ranges = header
    .split(',')
    .map((range) => ({
      type: essenceOf(range),
      weight: Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1),
    }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ type }) => type);
  const json = ranges.find((type) => JSON_BY_RANGE.has(type));
  const best = ranges.find((type) => type === json || type === 'text/event-stream');
  return {
    json: json && JSON_BY_RANGE.get(json),
    prefersEvents: best === 'text/event-stream',
    html: ranges.includes('text/html'),
  };
}

function essenceOf(mediaType: string): string {
  const end = mediaType.indexOf(';');
  return (end < 0 ? mediaType : mediaType.slice(0, end)).trim().toLowerCase();
}
