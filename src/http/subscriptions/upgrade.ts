import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';

type OnUpgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

/** Takes the WebSocket handshakes at one path, and leaves the rest as they were. Gives the undo. */
export function onWebSocket(httpServer: Server, path: string, accept: OnUpgrade): () => void {
  const listener: OnUpgrade = (request, socket, head) => {
    const isWebSocket = request.headers.upgrade?.toLowerCase() === 'websocket';
    if (isWebSocket && isAt(path, request.url ?? '')) accept(request, socket, head);
    else if (httpServer.listenerCount('upgrade') === 1) decline(httpServer, request, socket, head);
  };
  httpServer.on('upgrade', listener);
  return () => httpServer.off('upgrade', listener);
}

/** A global prefix may hold a parameter, as in `/:tenant/graphql`. */
function isAt(path: string, url: string): boolean {
  const wanted = path.split('/').filter(Boolean);
  const found = url.replace(/\?.*/s, '').split('/').filter(Boolean);
  return (
    found.length === wanted.length &&
    wanted.every((segment, index) => segment.startsWith(':') || segment === found[index])
  );
}

/**
 * Has a request served as plain HTTP. Node does that itself only while nothing listens for
 * upgrades, and some clients, Java's among them, offer an upgrade to HTTP/2 with every request.
 */
function decline(httpServer: Server, request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const lines = [`${request.method} ${request.url} HTTP/${request.httpVersion}`];
  for (let index = 0; index < request.rawHeaders.length; index += 2) {
    const [name, value] = request.rawHeaders.slice(index, index + 2);
    if (name?.toLowerCase() !== 'upgrade') lines.push(`${name}: ${value}`);
  }
  socket.unshift(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'), head]));
  httpServer.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket);
}
