import { isRecord } from '../../data.js';
import type { MaybePromise } from '../../maybe-promise.js';
import { checkOptionNames } from '../../option-names.js';
import { LONGEST_TIMER_MS } from '../../timers.js';
import type { LocationRequest } from '../executable.js';

/** HTTP headers by name. One that is `undefined` is left out. */
export type HeaderValues = Readonly<Record<string, string | readonly string[] | undefined>>;

/** A function of the request's context, whose type is the application's to declare. */
export type FromContext<T> = { of(context: unknown): MaybePromise<T> }['of'];

/** How a remote location's subscriptions are reached. */
export interface RemoteSubscriptionOptions {
  /** `ws` is graphql-ws, and `sse` is graphql-sse with a connection for each. Default: `ws`. */
  readonly protocol?: 'ws' | 'sse';
  /** Default: the location's `url`. */
  readonly url?: string | URL;
  /** For `ws`: the payload that opens the connection. Default: the call's headers. */
  readonly connectionParams?:
    Readonly<Record<string, unknown>> | FromContext<Readonly<Record<string, unknown>> | undefined>;
  /** The most subscriptions open at once. Each has a connection of its own. Default: 10,000. */
  readonly maxConnections?: number;
}

/** The options of `HttpExecutable`. */
export interface HttpExecutableOptions {
  /** The location's GraphQL endpoint. */
  readonly url: string | URL;
  /** Sent with each call. They override forwarded headers. */
  readonly headers?: HeaderValues | FromContext<HeaderValues | undefined>;
  /** The client's headers to send on. Default: none. */
  readonly forwardHeaders?: readonly string[];
  /** The location's response headers to pass back, such as `set-cookie`. Default: none. */
  readonly returnHeaders?: readonly string[];
  /** Is given the headers, in lower case, of each reply that holds a GraphQL result. */
  readonly onResponse?: (headers: HeaderValues, request: LocationRequest) => void;
  /** The time for a call, with its waiting and its retries, to the last byte. Default: 30,000. */
  readonly timeoutMs?: number;
  /** How often a query is sent again after a fault that may pass. Default: 1. */
  readonly retries?: number;
  /** The size of a reply after decompression, or of one event. Default: 128 MiB. */
  readonly maxResponseBytes?: number;
  /** The most keys in one call. Larger batches are split. Default: 2,000. */
  readonly maxBatchSize?: number;
  /** The most connections for queries and mutations. Default: 128. */
  readonly maxConnections?: number;
  /** The most calls that may wait for a connection. Any more fail at once. Default: 4,096. */
  readonly maxWaitingCalls?: number;
  /** After this many failed calls in a row, calls fail at once. Default: 10. */
  readonly failFastAfter?: number;
  /** How often a location that is down is asked whether it is back. Default: 1,000. */
  readonly probeIntervalMs?: number;
  /** How subscriptions are reached. Default: graphql-ws, at `url`. */
  readonly subscriptions?: RemoteSubscriptionOptions;
}

const NUMBERS = {
  timeoutMs: { initial: 30_000, min: 1, max: LONGEST_TIMER_MS },
  retries: { initial: 1, min: 0, max: 100 },
  maxResponseBytes: { initial: 128 * 2 ** 20, min: 1, max: 500 * 2 ** 20 },
  maxBatchSize: { initial: 2000, min: 1, max: Infinity },
  maxConnections: { initial: 128, min: 1, max: 65_535 },
  maxWaitingCalls: { initial: 4096, min: 0, max: Infinity },
  failFastAfter: { initial: 10, min: 1, max: Infinity },
  probeIntervalMs: { initial: 1000, min: 1, max: LONGEST_TIMER_MS },
};

/** These describe one connection or one body, so they mean nothing on another. */
const FRAMING_HEADER =
  /^(connection|content-(encoding|length|type)|expect|host|keep-alive|te|trailer|transfer-encoding|upgrade)$/;

const HEADER_NAME = /^[\w!#$%&'+.^`|~-]+$/;

/** The options, checked and with their defaults. */
export interface RemoteSettings extends Readonly<Record<keyof typeof NUMBERS, number>> {
  readonly url: URL;
  readonly headers: HttpExecutableOptions['headers'];
  readonly forwardHeaders: readonly string[];
  readonly returnHeaders: readonly string[];
  readonly onResponse: HttpExecutableOptions['onResponse'];
  readonly subscriptions: {
    readonly protocol: 'ws' | 'sse';
    readonly url: URL;
    readonly connectionParams: RemoteSubscriptionOptions['connectionParams'];
    readonly maxConnections: number;
  };
}

export function resolveOptions(options: HttpExecutableOptions): RemoteSettings {
  if (!isRecord(options)) throw wrong('options', 'an object with a url', options);
  const { headers, onResponse, subscriptions = {} } = options;
  const url = parseUrl('url', options.url, ['http', 'https']);
  checkSource('headers', headers);
  if (onResponse !== undefined && typeof onResponse !== 'function') {
    throw wrong('onResponse', 'a function', onResponse);
  }
  const numbers = Object.entries(NUMBERS).map(([name, range]) => [
    name,
    wholeNumber(name, options[name as keyof typeof NUMBERS], range),
  ]);
  const settings = {
    ...(Object.fromEntries(numbers) as Record<keyof typeof NUMBERS, number>),
    url,
    headers,
    onResponse,
    forwardHeaders: headerNames('forwardHeaders', options.forwardHeaders),
    returnHeaders: headerNames('returnHeaders', options.returnHeaders),
    subscriptions: resolveSubscriptions(subscriptions, url),
  };
  checkOptionNames(options, Object.keys(settings));
  return settings;
}

function resolveSubscriptions(
  options: RemoteSubscriptionOptions,
  defaultUrl: URL,
): RemoteSettings['subscriptions'] {
  const given: unknown = options;
  if (!isRecord(given)) throw wrong('subscriptions', 'an object', given);
  const { protocol = 'ws', url = defaultUrl, connectionParams, maxConnections } = options;
  if (protocol !== 'ws' && protocol !== 'sse') {
    throw wrong('subscriptions.protocol', '"ws" or "sse"', protocol);
  }
  checkSource('subscriptions.connectionParams', connectionParams);
  const schemes = protocol === 'ws' ? ['ws', 'wss', 'http', 'https'] : ['http', 'https'];
  const range = { initial: 10_000, min: 1, max: Infinity };
  const settings = {
    protocol,
    url: parseUrl('subscriptions.url', url, schemes),
    connectionParams,
    maxConnections: wholeNumber('subscriptions.maxConnections', maxConnections, range),
  };
  checkOptionNames(options, Object.keys(settings), 'subscriptions.');
  return settings;
}

function parseUrl(option: string, value: string | URL, schemes: readonly string[]): URL {
  const text = String(value);
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && schemes.includes(url.protocol.slice(0, -1))) return url;
  const expected = `an address that starts with ${schemes.map((name) => `${name}://`).join(' or ')}`;
  throw wrong(option, expected, value && text.replace(/[^/]*@/, ''));
}

function wholeNumber(
  option: string,
  value: number | undefined,
  { initial, min, max }: { initial: number; min: number; max: number },
): number {
  if (value === undefined) return initial;
  if ((Number.isInteger(value) || value === Infinity) && value >= min && value <= max) return value;
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  throw wrong(option, `a whole number ${range}`, value);
}

function headerNames(option: string, names: unknown = []): string[] {
  const expected = `a list of header names, such as ['authorization']`;
  if (!Array.isArray(names)) throw wrong(option, expected, names);
  return names.map((name: unknown) => {
    if (typeof name !== 'string' || !HEADER_NAME.test(name)) throw wrong(option, expected, name);
    if (!FRAMING_HEADER.test(name.toLowerCase())) return name.toLowerCase();
    throw new TypeError(
      `${option} cannot hold "${name}", which belongs to one connection or body. Remove it.`,
    );
  });
}

function checkSource(option: string, value: unknown): void {
  if (value === undefined || typeof value === 'function') return;
  if (isRecord(value) && !(Symbol.iterator in value)) return;
  // The value is not shown: it is likely to hold a secret.
  throw new TypeError(`${option} must be a plain object, or a function of the context.`);
}

function wrong(option: string, expected: string, value: unknown): TypeError {
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return new TypeError(`${option} must be ${expected}, but got ${shown}.`);
}
