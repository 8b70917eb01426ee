import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Caller } from '../core/request/request.js';
import type { HttpRequest } from './options.js';

/** One HTTP request and its response. Each platform supplies this, and nothing else. */
export interface Exchange extends Caller {
  /** The platform's request, with the body that `receiveBody` gave. */
  readonly req: HttpRequest & { readonly body?: unknown };
  /** The platform's response. */
  readonly res: unknown;
  /** Node's request, underneath the platform's. */
  readonly incoming: IncomingMessage;
  /** Whether the response has this header yet. */
  hasHeader(name: string): boolean;
  /** Sends the whole response, unless the app has already sent one. */
  send(status: number, contentType: string, body: string | Buffer): void;
  /** Takes the response from the platform, with the headers set so far, to stream it. */
  takeOver(): ServerResponse;
}
