import { isPromise, type MaybePromise } from '../../maybe-promise.js';
import type {
  ExecutableObject,
  LocationEvents,
  LocationRequest,
  LocationResult,
} from '../executable.js';
import { LocationCallError } from '../location-call-error.js';
import { retryDelayMs } from './backoff.js';
import { Circuit, type LocationHealth } from './circuit.js';
import { Connections } from './connections.js';
import { Deadline } from './deadline.js';
import type { Reply } from './exchange.js';
import {
  badReply,
  blamesLocation,
  isConnectionFailure,
  isPassingStatus,
  publicUrl,
} from './failures.js';
import {
  addHeaders,
  fixedHeaders,
  forwardedHeaders,
  passBack,
  type OutgoingHeaders,
} from './headers.js';
import { Multipart } from './multipart.js';
import {
  resolveOptions,
  type HeaderValues,
  type HttpExecutableOptions,
  type RemoteSettings,
} from './options.js';
import { printPayload } from './payload.js';
import { readResult } from './reply.js';
import { Subscriptions } from './subscriptions/subscriptions.js';

export type { HttpExecutableOptions };

const JSON_HEADERS = {
  accept: 'application/graphql-response+json, application/json;q=0.9',
  'content-type': 'application/json',
};

const PROBE = '{"query":"{__typename}"}';
const MAX_PROBE_MS = 5000;

/** A reply, and the result in it. */
interface Answer {
  readonly reply: Reply;
  readonly result: LocationResult;
}

/** Calls a location over HTTP, on a pool of keep-alive connections. */
export class HttpExecutable implements ExecutableObject {
  /** Each result is parsed anew. */
  readonly freshResults = true;
  /** The most keys that one call carries. */
  readonly maxBatchSize: number;
  readonly #settings: RemoteSettings;
  readonly #url: string;
  readonly #fixedHeaders: OutgoingHeaders;
  readonly #connections: Connections;
  readonly #subscriptions: Subscriptions;
  readonly #circuit: Circuit;
  #calls = 0;
  #onIdle: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  constructor(options: HttpExecutableOptions) {
    const settings = (this.#settings = resolveOptions(options));
    this.maxBatchSize = settings.maxBatchSize;
    this.#url = publicUrl(settings.url);
    this.#fixedHeaders = fixedHeaders(settings);
    this.#connections = new Connections(settings);
    this.#subscriptions = new Subscriptions(settings);
    this.#circuit = new Circuit(settings, (signal) => this.#probe(signal));
  }

  /** What recent calls say of the location. Reading it calls nothing. */
  get health(): LocationHealth {
    return this.#circuit.health;
  }

  /** As `health`, but a location that seems to be up is asked for `__typename` to make sure. */
  async ping(): Promise<LocationHealth> {
    if (this.health.status === 'down') return this.health;
    try {
      await this.#probe();
    } catch (error) {
      if (blamesLocation(error)) return { ...this.health, status: 'down', lastFailure: error.code };
    }
    return this.health;
  }

  /** Sends a query or a mutation. Rejects with a `LocationCallError` if it gets no result. */
  async execute(request: LocationRequest): Promise<LocationResult> {
    const deadline = this.#begin(request);
    try {
      const pending = this.#headersFor(request, deadline);
      const headers = isPromise(pending) ? await pending : pending;
      const payload = printPayload(request);
      const form = Multipart.of(request, payload);
      const retries = request.operationType === 'query' ? this.#settings.retries : 0;
      const { reply, result } = await (form
        ? this.#upload(form, headers, deadline)
        : this.#send(payload, { ...JSON_HEADERS, ...headers }, retries, deadline));
      passBack(this.#settings.returnHeaders, reply.headers, request);
      this.#settings.onResponse?.(reply.headers, request);
      return result;
    } finally {
      this.#finish(deadline);
    }
  }

  /** Starts a subscription, on a connection of its own. `timeoutMs` covers only its start. */
  async subscribe(request: LocationRequest): Promise<LocationEvents> {
    const deadline = this.#begin(request);
    try {
      const headers = await this.#headersFor(request, deadline);
      return await this.#subscriptions.open(request, headers, deadline);
    } finally {
      this.#finish(deadline);
    }
  }

  /** Takes no more calls, lets those in flight finish, ends subscriptions, and disconnects. */
  close(): Promise<void> {
    return (this.#closing ??= this.#drain());
  }

  async #drain(): Promise<void> {
    this.#circuit.stop();
    if (this.#calls > 0) await new Promise<void>((resolve) => (this.#onIdle = resolve));
    await Promise.all([this.#subscriptions.close(), this.#connections.destroy()]);
  }

  #begin({ signal }: LocationRequest): Deadline {
    if (this.#closing) {
      const message = `The executable for ${this.#url} has been closed.`;
      throw new LocationCallError('LOCATION_UNAVAILABLE', message, { url: this.#url });
    }
    this.#circuit.admit();
    this.#calls++;
    return new Deadline(this.#settings.timeoutMs, this.#url, signal);
  }

  #finish(deadline: Deadline): void {
    deadline.dispose();
    if (--this.#calls === 0) this.#onIdle?.();
  }

  #headersFor(request: LocationRequest, deadline: Deadline): MaybePromise<OutgoingHeaders> {
    const { forwardHeaders, headers } = this.#settings;
    const merge = (own: HeaderValues | undefined): OutgoingHeaders => {
      const merged = Object.assign(forwardedHeaders(forwardHeaders, request), this.#fixedHeaders);
      return addHeaders(addHeaders(merged, own), request.headers);
    };
    const own = typeof headers === 'function' ? headers(request.context) : undefined;
    return isPromise(own) ? deadline.race(own).then(merge) : merge(own);
  }

  /** Sends a call, again while that may help, and tells the circuit how it went. */
  async #send(
    payload: string,
    headers: OutgoingHeaders,
    retries: number,
    deadline: Deadline,
  ): Promise<Answer> {
    for (let attempt = 0; ; attempt++) {
      let reply: Reply | undefined;
      let result: LocationResult | undefined;
      let failure: unknown;
      try {
        reply = await this.#connections.post(headers, payload, deadline);
        result = readResult(reply, this.#url);
        if (result.data || !isPassingStatus(reply.status)) {
          this.#circuit.succeeded();
          return { reply, result };
        }
        failure = badReply(this.#url, reply.status, 'errors and no data');
      } catch (error) {
        failure = error;
      }

      const mayPass = reply ? isPassingStatus(reply.status) : isConnectionFailure(failure);
      const delayMs = retryDelayMs(attempt, reply?.headers);
      if (mayPass && attempt < retries && delayMs < deadline.remainingMs) {
        await deadline.sleep(delayMs);
        continue;
      }
      if (blamesLocation(failure)) this.#circuit.failed(failure);
      if (reply && result) return { reply, result };
      throw failure;
    }
  }

  /** An upload's failure is not held against the location: a slow client could bring it about. */
  async #upload(form: Multipart, own: OutgoingHeaders, deadline: Deadline): Promise<Answer> {
    // Servers that guard against cross-site forms take one only with a header that a form cannot set.
    const preflight = { 'apollo-require-preflight': 'true', 'graphql-require-preflight': 'true' };
    const headers = { ...JSON_HEADERS, ...preflight, ...own, 'content-type': form.contentType };
    try {
      const reply = await this.#connections.post(headers, form.body, deadline);
      return { reply, result: readResult(reply, this.#url) };
    } catch (error) {
      throw form.fileError ?? error;
    } finally {
      form.release();
    }
  }

  async #probe(signal?: AbortSignal): Promise<void> {
    const timeoutMs = Math.min(this.#settings.timeoutMs, MAX_PROBE_MS);
    const deadline = new Deadline(timeoutMs, this.#url, signal);
    try {
      const headers = { ...JSON_HEADERS, ...this.#fixedHeaders };
      const reply = await this.#connections.post(headers, PROBE, deadline);
      if (isPassingStatus(reply.status)) throw badReply(this.#url, reply.status, 'a refusal');
      readResult(reply, this.#url);
    } finally {
      deadline.dispose();
    }
  }
}
