import type { LocationResult } from '../../executable.js';

/** The connection that a queue's events come by. */
export interface EventSource {
  pause(): void;
  resume(): void;
  /** Disconnects. Never rejects. */
  release(): Promise<void>;
}

type Next = IteratorResult<LocationResult, undefined>;

/** With this many events unread, the connection is not read: the rest wait at the location. */
const HIGH_WATER_MARK = 64;

const DONE: Next = { done: true, value: undefined };

/** A remote subscription's events, between the connection and their consumer. */
export class EventQueue implements AsyncIterableIterator<LocationResult> {
  readonly #events: LocationResult[] = [];
  readonly #readers: ((next: Next | Promise<Next>) => void)[] = [];
  #source: EventSource | undefined;
  #failure: Error | undefined;
  #ended: Promise<void> | undefined;

  constructor(private readonly onReleased: () => void) {}

  get ended(): boolean {
    return this.#ended !== undefined;
  }

  attach(source: EventSource): void {
    this.#source = source;
    if (this.#ended) void source.release();
  }

  push(event: LocationResult): void {
    if (this.#ended) return;
    const reader = this.#readers.shift();
    if (reader) reader({ done: false, value: event });
    else if (this.#events.push(event) >= HIGH_WATER_MARK) this.#source?.pause();
  }

  /** Disconnects. The consumer still gets the events so far, and then the failure, if any. */
  end(failure?: Error): Promise<void> {
    if (this.#ended) return this.#ended;
    this.#failure = failure;
    this.#ended = Promise.resolve()
      .then(() => this.#source?.release())
      .then(this.onReleased);
    for (const reader of this.#readers.splice(0)) reader(this.next());
    return this.#ended;
  }

  next(): Promise<Next> {
    const event = this.#events.shift();
    if (event) {
      if (this.#events.length === 0) this.#source?.resume();
      return Promise.resolve({ done: false, value: event });
    }
    if (!this.#ended) return new Promise((resolve) => this.#readers.push(resolve));
    const failure = this.#failure;
    this.#failure = undefined;
    return failure ? Promise.reject(failure) : Promise.resolve(DONE);
  }

  async return(): Promise<Next> {
    this.#events.length = 0;
    this.#failure = undefined;
    await this.end();
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
