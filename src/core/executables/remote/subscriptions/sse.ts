import { Client, type Dispatcher } from 'undici';
import { loadPeer } from '../../../optional-peer.js';
import type { LocationRequest } from '../../executable.js';
import { badReply, connectionFailure, publicUrl, tooLarge } from '../failures.js';
import type { OutgoingHeaders } from '../headers.js';
import type { RemoteSettings } from '../options.js';
import { printPayload } from '../payload.js';
import { asResult, readResult } from '../reply.js';
import type { EventQueue } from './event-queue.js';

const SSE_HEADERS = { accept: 'text/event-stream', 'content-type': 'application/json' };

/** Feeds the queue over graphql-sse. Resolves once the location has begun its stream. */
export async function connectBySse(
  { subscriptions, maxResponseBytes }: RemoteSettings,
  request: LocationRequest,
  headers: OutgoingHeaders,
  queue: EventQueue,
): Promise<void> {
  const purpose = 'A subscription over server-sent events';
  const { createClient } = await loadPeer('graphql-sse', purpose, () => import('graphql-sse'));
  const { origin, pathname, search } = subscriptions.url;
  const url = publicUrl(subscriptions.url);
  const connection = new Client(origin, { headersTimeout: 0, bodyTimeout: 0 });
  const stream = new MeteredStream(url, maxResponseBytes);
  queue.attach({
    pause: () => stream.pause(),
    resume: () => stream.resume(),
    release: () => {
      stream.resume();
      return connection.destroy();
    },
  });

  const reply = await connection
    .request({
      method: 'POST',
      path: pathname + search,
      headers: { ...headers, ...SSE_HEADERS, 'accept-encoding': 'identity' },
      body: printPayload(request),
    })
    .catch((cause: Error) => Promise.reject(connectionFailure(url, cause)));

  if (!isEventStream(reply)) {
    // A refusal, such as of a document that is not valid there, comes as an ordinary result.
    const chunks: Buffer[] = [];
    for await (const chunk of stream.read(reply.body)) chunks.push(chunk);
    const body = Buffer.concat(chunks);
    queue.push(readResult({ status: reply.statusCode, headers: reply.headers, body }, url));
    return void queue.end();
  }

  // The request has been made above, under our own limits. The client's part is the protocol.
  const fetchFn = (): unknown => ({ ok: true, body: stream.readEvents(reply.body) });
  const notAResult = (): Error => badReply(url, 200, 'an event that is not a GraphQL result');
  createClient({ url, fetchFn, retryAttempts: 0 }).subscribe(
    { query: request.query },
    {
      next: (event) => {
        const result = asResult(event);
        if (result) queue.push(result);
        else void queue.end(notAResult());
      },
      complete: () => void queue.end(),
      error: () => void queue.end(stream.failure ?? notAResult()),
    },
  );
}

function isEventStream({ statusCode, headers }: Dispatcher.ResponseData): boolean {
  return statusCode === 200 && /^text\/event-stream/i.test(String(headers['content-type']));
}

/** Reads a body no faster than it is consumed, and with no event larger than `maxBytes`. */
class MeteredStream {
  /** Why reading stopped. graphql-sse would pass on only its message. */
  failure: Error | undefined;
  #eventBytes = 0;
  #paused: Promise<void> | undefined;
  #wake: (() => void) | undefined;

  constructor(
    private readonly url: string,
    private readonly maxBytes: number,
  ) {}

  pause(): void {
    this.#paused ??= new Promise((resolve) => (this.#wake = resolve));
  }

  resume(): void {
    this.#paused = undefined;
    this.#wake?.();
  }

  async *read(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of body) {
        this.#eventBytes += chunk.length;
        yield chunk;
        if (this.#eventBytes > this.maxBytes)
          throw (this.failure = tooLarge(this.url, this.maxBytes));
        await this.#paused;
      }
    } catch (cause) {
      throw (this.failure ??= connectionFailure(this.url, cause as Error));
    }
  }

  async *readEvents(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of this.read(body)) {
      // A blank line ends an event, and also the comment that a server sends to keep a stream open.
      if (chunk.includes('\n\n') || chunk.includes('\r\n\r\n')) this.#eventBytes = 0;
      // graphql-sse holds back every event until a chunk ends with a line, as few do in a busy stream.
      const lineEnd = chunk.lastIndexOf('\n') + 1;
      if (lineEnd > 0) yield chunk.subarray(0, lineEnd);
      if (lineEnd < chunk.length) yield chunk.subarray(lineEnd);
    }
    // After a `complete` event nobody hears this.
    throw (this.failure = connectionFailure(this.url, new Error('the stream ended early')));
  }
}
