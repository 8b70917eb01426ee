import { validateHeaderValue, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { isRecord } from '../../core/data.js';
import type { SubscriptionOptions } from '../options.js';

const OF_THE_HANDSHAKE = /^(connection|upgrade|sec-websocket-.*|content-.*|transfer-encoding)$/;

/**
 * Whether the page that opens a WebSocket may do so. CORS does not hold for WebSockets, so any
 * site could otherwise act with its visitor's cookies. Only browsers send an origin.
 */
export function isOriginAllowed(
  { origin, host, 'x-forwarded-host': forwarded }: IncomingHttpHeaders,
  allowed: Required<SubscriptionOptions>['allowedOrigins'],
): boolean {
  if (origin === undefined) return true;
  // A page cannot set a header on a WebSocket, so the proxy's can be believed.
  const ownHosts = [host, forwarded?.toString().split(',')[0]];
  const originHost = URL.canParse(origin) ? new URL(origin).host : '';
  if (originHost && ownHosts.some((own) => own?.trim().toLowerCase() === originHost)) return true;
  return typeof allowed === 'function' ? allowed(origin) === true : allowed.includes(origin);
}

/** The headers of the requests that stand for a WebSocket's messages. The handshake's own win. */
export function headersOf(
  handshake: IncomingMessage,
  connectionParams: Readonly<Record<string, unknown>>,
  connectionHeaders: readonly string[],
): IncomingHttpHeaders {
  const names = connectionHeaders.map((name) => name.toLowerCase());
  const nested = isRecord(connectionParams.headers) ? connectionParams.headers : {};
  const fromParams = [...Object.entries(nested), ...Object.entries(connectionParams)]
    .map(([name, value]) => [name.toLowerCase(), value] as const)
    .filter(([name, value]) => names.includes(name) && isHeaderValue(name, value));
  const own = Object.entries(handshake.headers).filter(([name]) => !OF_THE_HANDSHAKE.test(name));

  return {
    ...(Object.fromEntries([...fromParams, ...own]) as IncomingHttpHeaders),
    accept: 'application/json',
    'content-type': 'application/json',
  };
}

function isHeaderValue(name: string, value: unknown): boolean {
  if (typeof value !== 'string') return false;
  try {
    validateHeaderValue(name, value);
    return true;
  } catch {
    return false;
  }
}
