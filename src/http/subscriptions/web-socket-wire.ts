import type { WebSocket as ProtocolSocket } from 'graphql-ws';
import type { WebSocket } from 'ws';
import type { StitchingLogger } from '../../core/logger.js';
import type { SubscriptionOptions } from '../options.js';
import { CLOSE_GRACE_MS } from './admission.js';
import { Lag } from './lag.js';

const GOING_AWAY = 1001;
const INTERNAL_SERVER_ERROR = 4500;
const HIGH_WATER_BYTES = 64 * 1024;

/** A WebSocket as graphql-ws uses it, which drops a client that is silent or does not keep up. */
export class WebSocketWire implements ProtocolSocket {
  private readonly lag: Lag;
  private readonly closed: Promise<unknown>;

  constructor(
    private readonly socket: WebSocket,
    { maxLagMs, keepAliveMs }: Required<SubscriptionOptions>,
    private readonly logger: StitchingLogger,
  ) {
    this.lag = new Lag(maxLagMs, () => socket.terminate());
    this.closed = new Promise((resolve) => socket.once('close', resolve));
    // These are the client's faults, such as too long a message, and ws closes with the right code.
    socket.on('error', () => undefined);
    this.keepAlive(keepAliveMs);
  }

  get protocol(): string {
    return this.socket.protocol;
  }

  async send(data: string): Promise<void> {
    const { socket, lag } = this;
    if (socket.readyState !== socket.OPEN) return;
    const sent = new Promise((resolve) => socket.send(data, resolve));
    if (socket.bufferedAmount < HIGH_WATER_BYTES) return;

    // A client that does not read must not be able to ask for more.
    socket.pause();
    await lag.wait(sent);
    if (!lag.isWaiting) socket.resume();
  }

  close(code?: number, reason?: string): void {
    this.socket.close(code, reason);
  }

  onMessage(handle: (data: string) => Promise<void>): void {
    this.socket.on('message', (data: Buffer) => {
      handle(data.toString()).catch((error: Error) => {
        this.logger.error(`A WebSocket message failed: ${error.message}`, error.stack);
        this.close(INTERNAL_SERVER_ERROR, 'Internal server error');
      });
    });
  }

  /** Closes for shutdown, by force if the client does not answer. */
  async leave(): Promise<void> {
    this.close(GOING_AWAY, 'The server is shutting down');
    const timer = setTimeout(() => this.socket.terminate(), CLOSE_GRACE_MS);
    await this.closed;
    clearTimeout(timer);
  }

  private keepAlive(intervalMs: number): void {
    const { socket } = this;
    let hasAnswered = true;
    socket.on('pong', () => (hasAnswered = true));
    const timer = setInterval(() => {
      // While paused we would not hear it, and the lag decides.
      if (socket.isPaused) return;
      if (!hasAnswered) return socket.terminate();
      hasAnswered = false;
      socket.ping();
    }, intervalMs);
    socket.once('close', () => clearInterval(timer));
  }
}
