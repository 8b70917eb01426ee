import type { Dispatcher } from 'undici';
import { connectionFailure, tooLarge } from './failures.js';
import type { HeaderValues } from './options.js';

/** An HTTP response, read to its end. */
export interface Reply {
  readonly status: number;
  readonly headers: HeaderValues;
  readonly body: Buffer;
}

/** One request and its response, on undici's lowest layer, which makes no stream for the body. */
export class Exchange implements Dispatcher.DispatchHandler {
  readonly #chunks: Buffer[] = [];
  #controller: Dispatcher.DispatchController | undefined;
  #abortedBy: Error | undefined;
  #status = 0;
  #headers: HeaderValues = {};
  #size = 0;
  #ended = false;

  constructor(
    readonly request: Dispatcher.DispatchOptions,
    private readonly url: string,
    private readonly maxBytes: number,
    private readonly onEnd: (reply?: Reply, error?: Error) => void,
  ) {}

  abort(reason: Error): void {
    if (this.#ended) return;
    this.#abortedBy = reason;
    this.#controller?.abort(reason);
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.#controller = controller;
    if (this.#abortedBy) controller.abort(this.#abortedBy);
  }

  onResponseStart(_: unknown, status: number, headers: HeaderValues): void {
    this.#status = status;
    this.#headers = headers;
    this.#checkSize(Number(headers['content-length']));
  }

  onResponseData(_: unknown, chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#checkSize((this.#size += chunk.length));
  }

  onResponseEnd(): void {
    const body = this.#chunks.length === 1 ? this.#chunks[0]! : Buffer.concat(this.#chunks);
    this.#end({ status: this.#status, headers: this.#headers, body });
  }

  onResponseError(_: unknown, error: Error): void {
    this.#end(undefined, this.#abortedBy ?? connectionFailure(this.url, error));
  }

  #checkSize(bytes: number): void {
    if (bytes > this.maxBytes) this.abort(tooLarge(this.url, this.maxBytes));
  }

  #end(reply?: Reply, error?: Error): void {
    if (this.#ended) return;
    this.#ended = true;
    this.onEnd(reply, error);
  }
}
