import type { ExecutionResult } from 'graphql';
import { disconnectSignal } from '../disconnect.js';
import type { Exchange } from '../exchange.js';
import type { SubscriptionOptions } from '../options.js';
import { isEvents, type Answer, type Arrival, type Events, type Pipeline } from '../pipeline.js';
import { needsPost } from '../reply.js';
import { admit, shuttingDown } from './admission.js';
import { EventStream } from './event-stream.js';
import { Operation } from './operation.js';

const BY_GET = ['query', 'subscription'] as const;

/**
 * Serves the graphql-sse protocol, one response per operation. That package's own handler is not
 * used, since it queues events without bound for a client that does not read.
 */
export class EventStreams {
  private readonly open = new Set<EventStream>();
  private isClosed = false;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly settings: Required<SubscriptionOptions>,
  ) {}

  /** Resolves once the stream has begun, or with an answer that must go as plain JSON. */
  async serve(payload: unknown, exchange: Exchange): Promise<Answer | undefined> {
    const { socket, method } = exchange.incoming;
    const operation = new Operation(disconnectSignal(socket));
    const allowedOperations = method === 'POST' ? undefined : BY_GET;
    const arrival = { exchange, allowedOperations, signal: operation.signal };

    let stream: EventStream | undefined;
    try {
      if (this.isClosed) throw shuttingDown();
      await admit(this.settings, arrival);
      const { result, status } = await this.pipeline.subscribe(payload, arrival);
      if (operation.signal.aborted) return undefined;
      if (isEvents(result)) {
        if (this.isClosed) throw shuttingDown();
      } else if ((status ?? 200) !== 200 || needsPost(result, exchange)) {
        return { result, status };
      }
      stream = new EventStream(exchange.takeOver(), operation, this.settings);
      void this.run(stream, isEvents(result) ? result : [result], arrival);
      return undefined;
    } finally {
      if (!stream) operation.end();
    }
  }

  /** Ends every stream without completing it, so that clients go on at another replica. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.open].map((stream) => stream.close()));
  }

  private async run(
    stream: EventStream,
    results: Events | ExecutionResult[],
    arrival: Arrival,
  ): Promise<void> {
    this.open.add(stream);
    void stream.closed.then(() => this.open.delete(stream));
    try {
      for await (const result of results) await stream.next(result);
    } catch (error) {
      await stream.next((await this.pipeline.refuse(error, arrival)).result);
    }
    stream.complete();
  }
}
