import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { ExecutionResult } from 'graphql';
import { EVENT_STREAM_TYPE } from '../media-types.js';
import type { SubscriptionOptions } from '../options.js';
import { CLOSE_GRACE_MS } from './admission.js';
import { Lag } from './lag.js';
import type { Operation } from './operation.js';

const COMMENT = ':\n\n';

/** The response that carries one operation's results as server-sent events. */
export class EventStream {
  /** Resolves when the response is over, for whatever reason. */
  readonly closed: Promise<void>;
  private readonly lag: Lag;

  constructor(
    private readonly response: ServerResponse,
    private readonly operation: Operation,
    { maxLagMs, keepAliveMs }: Required<SubscriptionOptions>,
  ) {
    // The last two keep compression middleware and nginx from holding events back.
    response.writeHead(200, {
      'content-type': EVENT_STREAM_TYPE,
      'cache-control': 'no-store, no-transform',
      'x-accel-buffering': 'no',
    });
    // Some browsers report the stream open only at its first byte.
    this.write(COMMENT);

    this.lag = new Lag(maxLagMs, () => response.destroy());
    const keepAlive = setInterval(() => this.write(COMMENT), keepAliveMs);
    operation.signal.addEventListener('abort', () => clearInterval(keepAlive));
    this.closed = new Promise((resolve) => response.once('close', resolve));
    response.once('close', operation.end);
  }

  /** Sends a result, and waits if the client is behind. */
  async next(result: ExecutionResult): Promise<void> {
    if (this.write(`event: next\ndata: ${JSON.stringify(result)}\n\n`)) return;
    const drained = once(this.response, 'drain', { signal: this.operation.signal });
    await this.lag.wait(drained.catch(() => undefined));
  }

  /** Tells the client that there are no more results. */
  complete(): void {
    this.write('event: complete\ndata:\n\n');
    this.end();
  }

  /** Ends the response at once, and the connection if the client does not take that. */
  async close(): Promise<void> {
    this.end();
    const timer = setTimeout(() => this.response.destroy(), CLOSE_GRACE_MS);
    await this.closed;
    clearTimeout(timer);
  }

  private end(): void {
    this.operation.end();
    if (!this.response.writableEnded) this.response.end();
  }

  /** Gives `false` if the client is behind. */
  private write(text: string): boolean {
    return this.operation.signal.aborted || this.response.write(text);
  }
}
