import { setMaxListeners } from 'node:events';

/** The life of one operation on a connection. It ends with the connection, or before. */
export class Operation {
  private readonly controller = new AbortController();
  /** Aborts when the operation ends. */
  readonly signal: AbortSignal = this.controller.signal;

  constructor(private readonly connection: AbortSignal) {
    setMaxListeners(0, this.signal);
    if (connection.aborted) this.end();
    else connection.addEventListener('abort', this.end);
  }

  /** Cancels its calls, and releases its source. */
  readonly end = (): void => {
    this.connection.removeEventListener('abort', this.end);
    this.controller.abort();
  };
}
