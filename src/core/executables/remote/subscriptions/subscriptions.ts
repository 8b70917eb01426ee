import type { LocationEvents, LocationRequest } from '../../executable.js';
import { LocationCallError } from '../../location-call-error.js';
import { whenAborted, type Deadline } from '../deadline.js';
import { publicUrl } from '../failures.js';
import type { OutgoingHeaders } from '../headers.js';
import type { RemoteSettings } from '../options.js';
import { EventQueue } from './event-queue.js';
import { connectBySse } from './sse.js';
import { connectByWebSocket } from './web-socket.js';

/**
 * The open subscriptions to one location. Each has a connection of its own, so that none runs under
 * another client's credentials, and a slow consumer holds up no one else.
 */
export class Subscriptions {
  readonly #open = new Set<EventQueue>();

  constructor(private readonly settings: RemoteSettings) {}

  async open(
    request: LocationRequest,
    headers: OutgoingHeaders,
    deadline: Deadline,
  ): Promise<LocationEvents> {
    const { protocol, maxConnections } = this.settings.subscriptions;
    if (this.#open.size >= maxConnections) throw this.#overloaded();
    const unwatch = request.signal && whenAborted(request.signal, () => void queue.return());
    const queue: EventQueue = new EventQueue(() => {
      unwatch?.();
      this.#open.delete(queue);
    });
    this.#open.add(queue);

    const connect = protocol === 'ws' ? connectByWebSocket : connectBySse;
    try {
      await deadline.race(connect(this.settings, request, headers, queue));
      return queue;
    } catch (error) {
      void queue.return();
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#open].map((queue) => queue.end()));
  }

  #overloaded(): LocationCallError {
    const url = publicUrl(this.settings.subscriptions.url);
    const message = `${url} has ${this.#open.size} subscriptions already (subscriptions.maxConnections).`;
    return new LocationCallError('LOCATION_OVERLOADED', message, { url });
  }
}
