import { validateHeaderName, validateHeaderValue } from 'node:http';
import type { StitchingRequest } from '../../request/request.js';
import type { LocationRequest } from '../executable.js';
import type { HeaderValues, RemoteSettings } from './options.js';

/** Headers to send, with names in lower case. */
export type OutgoingHeaders = Record<string, string | string[]>;

/** A Node or Express response, or a Fastify reply. */
interface ContextResponse {
  readonly headersSent?: boolean;
  readonly sent?: boolean;
  appendHeader?(name: string, value: string): unknown;
  header?(name: string, value: string): unknown;
}

/** A WebSocket's context has the request that opened it under `extra`. */
interface ContextRequest {
  readonly headers?: HeaderValues;
  readonly extra?: { readonly request?: ContextRequest };
}

interface HttpContext extends ContextRequest {
  readonly req?: ContextRequest;
  readonly res?: ContextResponse;
}

/** The headers that are the same on every call. */
export function fixedHeaders({ headers, url }: RemoteSettings): OutgoingHeaders {
  const fixed: OutgoingHeaders = {};
  if (url.username || url.password) {
    const credentials = decodeURIComponent(`${url.username}:${url.password}`);
    fixed.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`;
  }
  return typeof headers === 'function' ? fixed : addHeaders(fixed, headers);
}

/** The headers that the client sent, if the request came by HTTP or WebSocket. */
export function clientHeaders({
  caller,
  context,
}: Pick<StitchingRequest, 'caller' | 'context'>): HeaderValues | undefined {
  if (caller) return caller.headers;
  const { req, extra } = (context ?? {}) as HttpContext;
  // Never `connectionParams`, by which a client could forge what a trusted proxy sets or strips.
  return req?.headers ?? (req?.extra ?? extra)?.request?.headers;
}

/** The client's headers of these names. */
export function forwardedHeaders(names: readonly string[], call: LocationRequest): OutgoingHeaders {
  const forwarded: OutgoingHeaders = {};
  if (names.length === 0) return forwarded;
  const incoming = clientHeaders({ caller: call.request?.caller, context: call.context }) ?? {};
  for (const name of names) if (Object.hasOwn(incoming, name)) put(forwarded, name, incoming[name]);
  return forwarded;
}

/** Adds to `target`, and throws if a name or value could not be sent as it is. */
export function addHeaders(
  target: OutgoingHeaders,
  added: HeaderValues | undefined,
): OutgoingHeaders {
  for (const name in added) {
    validateHeaderName(name);
    put(target, name.toLowerCase(), added[name]);
  }
  return target;
}

/** Adds the reply's headers of these names to the client's response, unless that has begun. */
export function passBack(
  names: readonly string[],
  reply: HeaderValues,
  { request, context }: LocationRequest,
): void {
  const caller = request?.caller;
  const response = (context as HttpContext | undefined)?.res;
  for (const name of names) {
    for (const value of [reply[name] ?? []].flat()) {
      if (caller) caller.appendHeader(name, value);
      else if (!response || response.headersSent || response.sent) return;
      else if (response.appendHeader) response.appendHeader(name, value);
      else response.header?.(name, value);
    }
  }
}

function put(target: OutgoingHeaders, name: string, value: HeaderValues[string]): void {
  if (value === undefined || value === null) return;
  validateHeaderValue(name, value as string);
  target[name] = typeof value === 'object' ? [...value] : String(value);
}
