import type { IncomingMessage } from 'node:http';
import type { WebSocket, WebSocketServer } from 'ws';
import { loadPeer } from '../../core/optional-peer.js';
import { isOriginAllowed } from './handshake.js';
import { createProtocol, type Protocol } from './web-socket-protocol.js';
import { onWebSocket } from './upgrade.js';
import { WebSocketSession, type SessionHost } from './web-socket-session.js';
import { WebSocketWire } from './web-socket-wire.js';

/** Serves the graphql-ws protocol on the HTTP server's own port. */
export class WebSockets {
  private readonly open = new Map<WebSocketWire, WebSocketSession>();
  private readonly stopListening: () => void;
  private hasWarnedOfOrigin = false;

  private constructor(
    private readonly host: SessionHost,
    private readonly protocol: Protocol,
    server: WebSocketServer,
    path: string,
  ) {
    server.options.verifyClient = ({ req }, done) => done(this.isAllowed(req), 403);
    this.stopListening = onWebSocket(host.httpServer, path, (handshake, socket, head) => {
      server.handleUpgrade(handshake, socket, head, (client) => this.accept(client, handshake));
    });
  }

  /** Loads the optional peers, and starts taking WebSockets at `path`. */
  static async listen(host: SessionHost, path: string, maxBytes: number): Promise<WebSockets> {
    const purpose = 'Serving subscriptions over WebSocket';
    const { WebSocketServer } = await loadPeer('ws', purpose, () => import('ws'));
    const library = await loadPeer('graphql-ws', purpose, () => import('graphql-ws'));
    const server = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      handleProtocols: library.handleProtocols,
      // ws reads it as a 32-bit integer.
      maxPayload: Math.min(maxBytes, 2 ** 31 - 1),
    });
    return new WebSockets(host, createProtocol(library.makeServer), server, path);
  }

  /** Lets queries and mutations finish, then closes with a code that has clients reconnect. */
  async close(): Promise<void> {
    this.stopListening();
    const closing = [...this.open].map(async ([wire, session]) => {
      await session.drain();
      await wire.leave();
    });
    await Promise.all(closing);
  }

  private accept(client: WebSocket, handshake: IncomingMessage): void {
    const session = new WebSocketSession(this.host, handshake);
    const wire = new WebSocketWire(client, this.host.settings, this.host.logger);
    const onClosed = this.protocol.opened(wire, session);
    this.open.set(wire, session);
    client.once('close', (code, reason) => {
      this.open.delete(wire);
      void onClosed(code, reason.toString());
    });
  }

  private isAllowed({ headers }: IncomingMessage): boolean {
    const { settings, logger } = this.host;
    try {
      if (isOriginAllowed(headers, settings.allowedOrigins)) return true;
    } catch (error) {
      logger.error(`subscriptions.allowedOrigins threw: ${String(error)}`, (error as Error).stack);
      return false;
    }
    // A browser does not show a page why its handshake failed.
    if (!this.hasWarnedOfOrigin) {
      logger.warn(
        `Refused a WebSocket from the site ${JSON.stringify(headers.origin)}. ` +
          'If it is yours, add it to subscriptions.allowedOrigins.',
      );
    }
    this.hasWarnedOfOrigin = true;
    return false;
  }
}
