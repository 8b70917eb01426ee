import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { receiveBody } from '../../../http/body.js';
import type { Exchange } from '../../../http/exchange.js';
import { HttpError } from '../../../http/http-error.js';
import type { Platform } from './platform.js';

interface Request extends IncomingMessage {
  body?: unknown;
  rawBody?: Buffer;
  /** How body-parser 1, which early Nest 11 and many apps have, knows that the body is read. */
  _body?: boolean;
}

interface Application {
  post(path: string, handler: (req: Request, res: unknown, next: () => void) => void): void;
  readonly router: { readonly stack: unknown[] };
}

class ExpressExchange implements Exchange {
  constructor(
    readonly req: Request,
    readonly res: ServerResponse,
  ) {}

  get incoming(): IncomingMessage {
    return this.req;
  }

  get headers(): IncomingHttpHeaders {
    return this.req.headers;
  }

  hasHeader(name: string): boolean {
    return this.res.hasHeader(name);
  }

  appendHeader(name: string, value: string): void {
    if (!this.res.headersSent) this.res.appendHeader(name, value);
  }

  /** Not through `res.send`, which would hash every body for an ETag. */
  send(status: number, contentType: string, body: string | Buffer): void {
    if (this.res.headersSent) return;
    this.res.statusCode = status;
    this.res.setHeader('content-type', contentType);
    this.res.end(body);
  }

  takeOver(): ServerResponse {
    return this.res;
  }
}

export const express: Platform = {
  receiveBodies(app: Application, path, maxBytes) {
    app.post(path, (req, _res, next) => {
      // A serverless host may have read the body before Express saw the request.
      if (req.readableEnded) return next();
      receiveBody(req, req, maxBytes, (body, bytes) => {
        req.body = body;
        req.rawBody = bytes;
        req._body = true;
        // The app's parsers pass over a body that has been read, or that has no type.
        if (body instanceof HttpError) delete req.headers['content-type'];
        next();
      });
    });
    // Nest adds its parsers before any module's hook runs, and the first to read a body has it.
    const { stack } = app.router;
    stack.unshift(stack.pop());
  },

  exchange: (req: Request, res: ServerResponse) => new ExpressExchange(req, res),
};
