import type {
  IncomingHttpHeaders,
  IncomingMessage,
  OutgoingHttpHeaders,
  ServerResponse,
} from 'node:http';
import type { Readable } from 'node:stream';
import { receiveBody } from '../../../http/body.js';
import type { Exchange } from '../../../http/exchange.js';
import type { Platform } from './platform.js';

interface Request {
  readonly raw: IncomingMessage;
  readonly routeOptions: { readonly url?: string };
  get headers(): IncomingHttpHeaders;
  /** Lays headers over the client's, or with `undefined` takes them off again. */
  set headers(overlay: IncomingHttpHeaders | undefined);
  body?: unknown;
  rawBody?: Buffer;
}

interface Reply {
  readonly raw: ServerResponse;
  readonly sent: boolean;
  code(status: number): this;
  header(name: string, value: string): this;
  getHeader(name: string): OutgoingHttpHeaders[string];
  getHeaders(): OutgoingHttpHeaders;
  hasHeader(name: string): boolean;
  send(body: string | Buffer): unknown;
  hijack(): unknown;
}

interface Application {
  addHook(
    name: 'preParsing',
    hook: (request: Request, reply: Reply, payload: Readable, done: () => void) => void,
  ): void;
  addHook(
    name: 'preValidation',
    hook: (request: Request, reply: Reply, done: () => void) => void,
  ): void;
}

/** Fastify's parsers serve every route alike, but pass over a request that seems to have no body. */
const NO_BODY: IncomingHttpHeaders = {
  'content-type': undefined,
  'content-length': undefined,
  'transfer-encoding': undefined,
};

class FastifyExchange implements Exchange {
  constructor(
    readonly req: Request,
    readonly res: Reply,
  ) {}

  get incoming(): IncomingMessage {
    return this.req.raw;
  }

  get headers(): IncomingHttpHeaders {
    return this.req.headers;
  }

  hasHeader(name: string): boolean {
    return this.res.hasHeader(name);
  }

  appendHeader(name: string, value: string): void {
    if (this.res.sent) return;
    // Fastify appends cookies itself, and replaces any other header.
    const earlier = name.toLowerCase() === 'set-cookie' ? undefined : this.res.getHeader(name);
    this.res.header(name, earlier === undefined ? value : [earlier, value].flat().join(', '));
  }

  send(status: number, contentType: string, body: string | Buffer): void {
    if (!this.res.sent) this.res.code(status).header('content-type', contentType).send(body);
  }

  takeOver(): ServerResponse {
    const { raw } = this.res;
    for (const [name, value] of Object.entries(this.res.getHeaders())) {
      if (value !== undefined) raw.setHeader(name, value);
    }
    this.res.hijack();
    return raw;
  }
}

export const fastify: Platform = {
  receiveBodies(app: Application, path, maxBytes) {
    // The headers that each request had, to give back once it is past the parsers.
    const overlaid = new WeakMap<Request, IncomingHttpHeaders>();

    app.addHook('preParsing', (request, _reply, payload, done) => {
      const { raw } = request;
      if (raw.method !== 'POST' || request.routeOptions.url !== path) return done();
      receiveBody(raw, payload, maxBytes, (body, bytes) => {
        request.body = body;
        request.rawBody = bytes;
        const { headers } = request;
        overlaid.set(request, headers);
        request.headers = headers === raw.headers ? NO_BODY : { ...headers, ...NO_BODY };
        done();
      });
    });

    app.addHook('preValidation', (request, _reply, done) => {
      const headers = overlaid.get(request);
      if (headers) request.headers = headers === request.raw.headers ? undefined : headers;
      overlaid.delete(request);
      done();
    });
  },

  exchange: (req: Request, res: Reply) => new FastifyExchange(req, res),
};
