import { readFile } from 'node:fs/promises';
import type { Exchange } from '../exchange.js';
import { badRequest } from '../http-error.js';
import { readAccept } from '../media-types.js';
import type { GraphiQLOptions, SubscriptionOptions } from '../options.js';
import { findInstalled } from './assets.js';
import { renderPage, type PageConfig } from './page.js';
import { START_SCRIPT } from './start-script.js';

const SCRIPT_TYPE = 'text/javascript; charset=utf-8';
const OPERATION_PARAMS = ['query', 'extensions', 'documentId', 'doc_id', 'id'];

/** Serves GraphiQL and its files from the endpoint's own route, so the same guards cover them. */
export class GraphiQL {
  private readonly installed = findInstalled(process.cwd());
  private readonly page: string;

  constructor(
    { defaultQuery }: Required<GraphiQLOptions>,
    subscriptions: Required<SubscriptionOptions> | undefined,
  ) {
    // Events come first, since they carry the headers that the user types.
    const transport = (['sse', 'webSocket'] as const).find((name) => subscriptions?.[name]);
    const config: PageConfig = { defaultQuery: defaultQuery || undefined, transport };
    this.page = renderPage(config, this.installed !== undefined);
  }

  /** Answers a GET for the page or one of its files. Gives `undefined` for any other. */
  serve(exchange: Exchange, search: URLSearchParams): Promise<void> | undefined {
    const asset = search.get('graphiql');
    if (asset !== null) return this.sendAsset(exchange, asset);

    const { html } = readAccept(exchange.incoming.headers.accept);
    if (!html || OPERATION_PARAMS.some((name) => search.has(name))) return undefined;
    // Framed by another site, the page could be made to take a click on its Run button.
    exchange.appendHeader('content-security-policy', "frame-ancestors 'self'");
    exchange.send(200, 'text/html; charset=utf-8', this.page);
    return Promise.resolve();
  }

  private async sendAsset(exchange: Exchange, name: string): Promise<void> {
    if (name === 'start.js') return exchange.send(200, SCRIPT_TYPE, START_SCRIPT);
    const path = this.installed?.get(name);
    if (!path) throw badRequest('GraphiQL has no such file.', 404);
    const bytes = await readFile(path);
    exchange.appendHeader('cache-control', 'private, max-age=3600');
    exchange.send(200, name.endsWith('.css') ? 'text/css; charset=utf-8' : SCRIPT_TYPE, bytes);
  }
}
