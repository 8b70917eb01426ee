import { EventEmitter, setMaxListeners } from 'node:events';
import type { Duplex } from 'node:stream';

const signals = new WeakMap<Duplex, AbortSignal>();

/** Aborts when the client goes away. Signals are dear, so a connection's requests share one. */
export function disconnectSignal(socket: Duplex): AbortSignal {
  const known = signals.get(socket);
  if (known) return known;

  const controller = new AbortController();
  // Every call in flight listens, and a request may make many.
  setMaxListeners(0, controller.signal);
  if (socket.destroyed) controller.abort();
  // Serverless adapters put a plain object in the socket's place.
  else if (socket instanceof EventEmitter) socket.once('close', () => controller.abort());
  signals.set(socket, controller.signal);
  return controller.signal;
}
