import type { WebSocket } from 'ws';
import { loadPeer } from '../../../optional-peer.js';
import type { LocationRequest } from '../../executable.js';
import { badReply, connectionFailure, publicUrl, tooLarge } from '../failures.js';
import type { OutgoingHeaders } from '../headers.js';
import type { RemoteSettings } from '../options.js';
import { asResult } from '../reply.js';
import type { EventQueue } from './event-queue.js';

const PURPOSE = 'A subscription to a remote location';
const SWITCHING_PROTOCOLS = 101;
const CLOSE_GRACE_MS = 1000;
/** An idle subscription sends nothing, so only TCP's probes can show that its peer has vanished. */
const TCP_KEEP_ALIVE_MS = 60_000;

/** Feeds the queue over graphql-ws. Resolves once the location has accepted the connection. */
export async function connectByWebSocket(
  { subscriptions, maxResponseBytes }: RemoteSettings,
  { query, operationName, variables, context }: LocationRequest,
  headers: OutgoingHeaders,
  queue: EventQueue,
): Promise<void> {
  const { createClient } = await loadPeer('graphql-ws', PURPOSE, () => import('graphql-ws'));
  const ws = await loadPeer('ws', PURPOSE, () => import('ws'));
  const { connectionParams = headers } = subscriptions;
  const params =
    typeof connectionParams === 'function' ? await connectionParams(context) : connectionParams;
  if (queue.ended) return;
  const url = publicUrl(subscriptions.url);
  let socket: WebSocket | undefined;

  const adopt = (made: WebSocket): void => {
    socket = made;
    made.once('upgrade', (reply) => reply.socket.setKeepAlive(true, TCP_KEEP_ALIVE_MS));
    made.on('error', () => undefined);
  };
  // graphql-ws makes the socket itself, and has no option for its headers or limits.
  class Socket extends ws.WebSocket {
    constructor(address: string, protocol: string) {
      super(address, protocol, { headers, maxPayload: maxResponseBytes, perMessageDeflate: false });
      adopt(this);
    }
  }

  return new Promise((resolve, reject) => {
    const fail = (error: Error): void => {
      reject(error);
      void queue.end(error);
    };
    const deliver = (event: unknown): void => {
      const result = asResult(event);
      if (result) queue.push(result);
      else fail(badReply(url, SWITCHING_PROTOCOLS, 'an event that is not a GraphQL result'));
    };
    const client = createClient({
      url: subscriptions.url.href.replace(/^http/, 'ws'),
      webSocketImpl: Socket,
      connectionParams: params,
      // Events would be lost unnoticed across a new connection. The client must subscribe again.
      retryAttempts: 0,
      on: { connected: () => resolve() },
    });
    const unsubscribe = client.subscribe(
      { query, operationName, variables },
      {
        next: deliver,
        complete: () => void queue.end(),
        error: (cause) => {
          if (!Array.isArray(cause)) return fail(socketFailure(url, maxResponseBytes, cause));
          deliver({ errors: cause });
          void queue.end();
        },
      },
    );
    queue.attach({
      pause: () => socket?.pause(),
      resume: () => socket?.resume(),
      release: () => {
        unsubscribe();
        return closeSocket(socket);
      },
    });
  });
}

function closeSocket(socket: WebSocket | undefined): Promise<void> {
  if (!socket || socket.readyState === socket.CLOSED) return Promise.resolve();
  return new Promise((resolve) => {
    const timer = setTimeout(() => socket.terminate(), CLOSE_GRACE_MS);
    socket.once('close', () => {
      clearTimeout(timer);
      resolve();
    });
    socket.resume();
    socket.close(1000);
  });
}

/** graphql-ws reports an error, an error event or a close event. */
function socketFailure(url: string, maxBytes: number, cause: unknown): Error {
  const event = cause as { error?: Error & { code?: string }; code?: number; reason?: string };
  if (event.error?.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') return tooLarge(url, maxBytes);
  if (event.reason === undefined) return connectionFailure(url, event.error ?? (cause as Error));
  return connectionFailure(url, new Error(`closed with ${event.code} ${event.reason}`.trim()));
}
