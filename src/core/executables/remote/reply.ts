import { promisify } from 'node:util';
import { brotliDecompress, unzip } from 'node:zlib';
import { isRecord } from '../../data.js';
import type { LocationResult } from '../executable.js';
import type { Reply } from './exchange.js';
import { badReply, tooLarge } from './failures.js';

const DECODERS = new Map([
  ['gzip', promisify(unzip)],
  ['x-gzip', promisify(unzip)],
  ['deflate', promisify(unzip)],
  ['br', promisify(brotliDecompress)],
]);

const BYTE_ORDER_MARK = 0xfeff;

/** The reply with its `content-encoding` undone, as far as `maxBytes`. */
export async function decompress(reply: Reply, url: string, maxBytes: number): Promise<Reply> {
  const encoding = String(reply.headers['content-encoding']).trim().toLowerCase();
  if (encoding === 'identity' || encoding === '') return reply;
  const decode = DECODERS.get(encoding);
  if (!decode) throw badReply(url, reply.status, `the unknown content-encoding "${encoding}"`);
  try {
    return { ...reply, body: await decode(reply.body, { maxOutputLength: maxBytes }) };
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(url, maxBytes);
    throw badReply(url, reply.status, `a body that is not valid ${encoding}`);
  }
}

/** The GraphQL result in a reply, whatever its status or media type. Throws if it has none. */
export function readResult({ status, body }: Reply, url: string): LocationResult {
  const text = body.toString();
  if (status >= 300 && status < 400) {
    throw badReply(url, status, 'a redirect, which is never followed: set url to its target', text);
  }
  let parsed: unknown;
  try {
    parsed = JSON.parse(text.charCodeAt(0) === BYTE_ORDER_MARK ? text.slice(1) : text);
  } catch {
    throw badReply(url, status, describeText(text), text);
  }
  const result = asResult(parsed);
  if (!result) throw badReply(url, status, 'JSON that is not a GraphQL result', text);
  return result;
}

/** The value as a result, if it has data, or errors that say why not. */
export function asResult(value: unknown): LocationResult | undefined {
  if (!isRecord(value)) return undefined;
  const { data = null, errors = null } = value;
  if (data !== null && !isRecord(data)) return undefined;
  if (errors !== null && !(Array.isArray(errors) && errors.every(isError))) return undefined;
  if (errors?.length) return value;
  // Some servers write `"errors": null` or `[]` for none.
  if ('errors' in value) delete value.errors;
  return data ? value : undefined;
}

function describeText(text: string): string {
  if (text === '') return 'an empty body';
  return /^\s*</.test(text) ? 'HTML, not JSON' : 'a body that is not JSON';
}

function isError(value: unknown): boolean {
  return isRecord(value) && typeof value.message === 'string';
}
