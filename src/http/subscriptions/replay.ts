import {
  IncomingMessage,
  ServerResponse,
  STATUS_CODES,
  type IncomingHttpHeaders,
  type Server,
} from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import type { TLSSocket } from 'node:tls';
import type { Exchange } from '../exchange.js';
import { HttpError } from '../http-error.js';
import { JSON_TYPE } from '../media-types.js';

/** A WebSocket message, put as the HTTP request that it stands for. */
export interface Replayed {
  readonly handshake: IncomingMessage;
  readonly method: 'GET' | 'POST';
  readonly headers: IncomingHttpHeaders;
  readonly body?: unknown;
}

/**
 * Sends a request through the app in memory, and runs `onArrival` if it reaches the endpoint. A
 * WebSocket would otherwise pass by all that protects the endpoint: middleware, guards, hooks.
 * Rejects with an `HttpError` if any of those answers first.
 */
export function replay<T>(
  httpServer: Server,
  { handshake, method, headers, body }: Replayed,
  onArrival: (exchange: Exchange) => Promise<T>,
): Promise<T> {
  return new Promise((resolve, reject) => {
    let hasArrived = false;
    const socket = new ReplaySocket(handshake.socket, body, async (exchange) => {
      hasArrived = true;
      await onArrival(exchange).then(resolve, reject);
      exchange.send(200, JSON_TYPE, '{}');
    });

    const request = Object.assign(new IncomingMessage(socket as unknown as Socket), {
      method,
      url: handshake.url,
      headers: { ...headers },
      rawHeaders: Object.entries(headers).flatMap(([name, value]) => [name, String(value)]),
      httpVersion: '1.1',
      httpVersionMajor: 1,
      httpVersionMinor: 1,
      complete: true,
    });
    request.push(null);

    const response = new ServerResponse(request);
    response.assignSocket(socket as unknown as Socket);
    response.once('finish', () => socket.destroy());
    socket.once('close', () => hasArrived || reject(refusedWith(response.statusCode)));
    httpServer.emit('request', request, response);
  });
}

/** The connection of a replayed request. It shows the client's address, and sends nothing. */
export class ReplaySocket extends Duplex {
  readonly remoteAddress: string | undefined;
  readonly remotePort: number | undefined;
  readonly remoteFamily: string | undefined;
  readonly localAddress: string | undefined;
  readonly localPort: number | undefined;
  readonly encrypted: boolean | undefined;
  readonly authorized: boolean | undefined;
  readonly getPeerCertificate: TLSSocket['getPeerCertificate'] | undefined;

  constructor(
    client: Socket & Partial<Pick<TLSSocket, 'encrypted' | 'authorized' | 'getPeerCertificate'>>,
    /** The request's body, already parsed. */
    readonly body: unknown,
    /** For the endpoint to call, in place of answering. */
    readonly arrive: (exchange: Exchange) => Promise<void>,
  ) {
    super({ read: () => undefined, write: (_chunk, _encoding, done) => done() });
    this.remoteAddress = client.remoteAddress;
    this.remotePort = client.remotePort;
    this.remoteFamily = client.remoteFamily;
    this.localAddress = client.localAddress;
    this.localPort = client.localPort;
    this.encrypted = client.encrypted;
    this.authorized = client.authorized;
    this.getPeerCertificate = client.getPeerCertificate?.bind(client);
    // Closing is what reports a failure here.
    this.on('error', () => undefined);
  }

  /** Middleware may set a time-out, which means nothing in memory. */
  setTimeout(): this {
    return this;
  }
}

function refusedWith(status: number): HttpError {
  const text = STATUS_CODES[status] ?? 'Refused';
  const code = status === 401 ? 'UNAUTHENTICATED' : text.toUpperCase().replace(/\W+/g, '_');
  return new HttpError(status, code, `The server refused the request: ${status} ${text}.`);
}
