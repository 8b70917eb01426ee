import type { IncomingHttpHeaders, IncomingMessage, Server } from 'node:http';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { ExecutionResult } from 'graphql';
import type { StitchingLogger } from '../../core/logger.js';
import { disconnectSignal } from '../disconnect.js';
import { tooLarge } from '../http-error.js';
import type { SubscriptionOptions } from '../options.js';
import { isEvents, type Events, type Pipeline } from '../pipeline.js';
import { admit, shuttingDown } from './admission.js';
import { headersOf } from './handshake.js';
import { Operation } from './operation.js';
import { replay } from './replay.js';

/** What all the WebSockets of an endpoint share. */
export interface SessionHost {
  readonly httpServer: Server;
  readonly pipeline: Pipeline;
  readonly settings: Required<SubscriptionOptions>;
  readonly logger: StitchingLogger;
}

type Outcome = ExecutionResult | AsyncIterableIterator<ExecutionResult>;

/** How long shutdown waits for queries and mutations in flight. */
const DRAIN_MS = 5000;

/** One client's WebSocket. It passes the app's guards on connecting, and with each operation. */
export class WebSocketSession {
  private readonly starting = new Set<Promise<Outcome>>();
  private connectionParams: Readonly<Record<string, unknown>> = {};
  private headers: IncomingHttpHeaders = {};
  private operationCount = 0;
  private isDraining = false;

  constructor(
    private readonly host: SessionHost,
    private readonly handshake: IncomingMessage,
  ) {}

  /** Whether the guards, and then `onConnect`, let the client in. */
  async connect(connectionParams: Readonly<Record<string, unknown>>): Promise<boolean> {
    const { handshake, host } = this;
    const headers = headersOf(handshake, connectionParams, host.settings.connectionHeaders);
    this.connectionParams = connectionParams;
    this.headers = headers;
    try {
      await replay(host.httpServer, { handshake, method: 'GET', headers }, (exchange) =>
        admit(host.settings, { exchange, connectionParams }),
      );
      return true;
    } catch (error) {
      await this.refuse(error);
      return false;
    }
  }

  /** Answers a query or a mutation, or starts a subscription. */
  async start(payload: unknown): Promise<Outcome> {
    const max = this.host.settings.maxOperations;
    if (this.isDraining) return this.refuse(shuttingDown());
    if (this.operationCount >= max) {
      const fault = 'The connection has too many operations running';
      return this.refuse(tooLarge(fault, 'subscriptions.maxOperations', max));
    }
    const outcome = this.run(payload);
    this.starting.add(outcome);
    return outcome.finally(() => this.starting.delete(outcome));
  }

  /** Takes no more operations, and waits until those in flight have been answered. */
  async drain(): Promise<void> {
    this.isDraining = true;
    const patience = setTimeout(DRAIN_MS, undefined, { ref: false });
    await Promise.race([Promise.allSettled(this.starting), patience]);
    await setImmediate();
  }

  private async run(body: unknown): Promise<Outcome> {
    const { handshake, headers, connectionParams, host } = this;
    const operation = new Operation(disconnectSignal(handshake.socket));
    const { signal } = operation;
    this.operationCount++;
    signal.addEventListener('abort', () => this.operationCount--);

    const { result } = await replay(
      host.httpServer,
      { handshake, method: 'POST', headers, body },
      (exchange) =>
        host.pipeline.subscribe(exchange.req.body, { exchange, signal, connectionParams }),
    ).catch(async (error) => ({ result: await this.refuse(error) }));

    if (isEvents(result)) return endingWith(operation, result);
    operation.end();
    return result;
  }

  private async refuse(error: unknown): Promise<ExecutionResult> {
    const { handshake: req, connectionParams } = this;
    return this.host.pipeline.report(error, { req, connectionParams });
  }
}

/** A generator's own `return` would wait for the next event, which may never come. */
function endingWith(operation: Operation, events: Events): AsyncIterableIterator<ExecutionResult> {
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      const step = await events.next();
      if (step.done) operation.end();
      return step;
    },
    return() {
      operation.end();
      return Promise.resolve({ done: true, value: undefined });
    },
  };
}
