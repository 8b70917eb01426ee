import type { Readable } from 'node:stream';
import { Pool } from 'undici';
import { LocationCallError } from '../location-call-error.js';
import type { Deadline } from './deadline.js';
import { Exchange, type Reply } from './exchange.js';
import { publicUrl } from './failures.js';
import type { OutgoingHeaders } from './headers.js';
import type { RemoteSettings } from './options.js';
import { decompress } from './reply.js';

const MAX_CONNECT_MS = 10_000;

/** The keep-alive connections to one location, and the calls that wait for one. */
export class Connections {
  readonly #settings: RemoteSettings;
  readonly #url: string;
  readonly #path: string;
  readonly #pool: Pool;
  /** The pool has a queue too, but a call that has ended cannot be taken out of that one. */
  readonly #waiting = new Set<Exchange>();
  #busy = 0;

  constructor(settings: RemoteSettings) {
    const { url, maxConnections, timeoutMs } = settings;
    this.#settings = settings;
    this.#url = publicUrl(url);
    this.#path = url.pathname + url.search;
    this.#pool = new Pool(url.origin, {
      connections: maxConnections,
      connectTimeout: Math.min(timeoutMs, MAX_CONNECT_MS),
      // Each call's deadline covers these.
      headersTimeout: 0,
      bodyTimeout: 0,
    });
  }

  /** Sends one POST. A redirect is a reply like any other, and is never followed. */
  post(headers: OutgoingHeaders, body: string | Readable, deadline: Deadline): Promise<Reply> {
    const { maxConnections, maxWaitingCalls, maxResponseBytes } = this.#settings;
    return deadline.wait((resolve, reject) => {
      const request = { method: 'POST', path: this.#path, headers, body };
      const exchange = new Exchange(request, this.#url, maxResponseBytes, (reply, error) => {
        this.#release();
        if (!reply) reject(error);
        else if (reply.headers['content-encoding'] === undefined) resolve(reply);
        else decompress(reply, this.#url, maxResponseBytes).then(resolve, reject);
      });
      if (this.#busy < maxConnections) this.#start(exchange);
      else if (this.#waiting.size < maxWaitingCalls) this.#waiting.add(exchange);
      else throw this.#overloaded();
      return (reason) => this.#waiting.delete(exchange) || exchange.abort(reason);
    });
  }

  destroy(): Promise<void> {
    return this.#pool.destroy();
  }

  #start(exchange: Exchange): void {
    this.#busy++;
    this.#pool.dispatch(exchange.request, exchange);
  }

  #release(): void {
    this.#busy--;
    const [next] = this.#waiting;
    if (next && this.#waiting.delete(next)) this.#start(next);
  }

  #overloaded(): LocationCallError {
    const message = `${this.#url} has ${this.#waiting.size} calls waiting already (maxWaitingCalls).`;
    return new LocationCallError('LOCATION_OVERLOADED', message, { url: this.#url });
  }
}
