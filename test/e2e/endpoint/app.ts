import { EventEmitter, on } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import WebSocket from 'ws';
import { StitchingModule } from '../../../src/index.js';
import { schemaOf } from '../../support/stitch.js';

export const platforms = ['express', 'fastify'];

const cleanups = [];
export const afterTest = (cleanup) => cleanups.push(cleanup);
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

/** Waits for something that another party brings about. */
export async function until(condition) {
  const deadline = Date.now() + 15_000;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Never came true: ${condition}`);
    await setTimeout(10);
  }
}

/** Starts a real app on loopback, from a module's metadata. It is closed after the test. */
export async function listen(platform, metadata, { setUp, path = '/graphql' } = {}) {
  const module = await Test.createTestingModule(metadata).compile();
  const adapter = platform === 'express' ? new ExpressAdapter() : new FastifyAdapter();
  const app = module.createNestApplication(adapter, { logger: false });
  afterTest(() => {
    // fetch opens spare connections, which the server would wait for.
    app.getHttpServer().closeAllConnections();
    return app.close();
  });
  await setUp?.(app);
  await app.listen(0, '127.0.0.1');
  const origin = await app.getUrl();
  return { app, origin, ...clientsOf(origin + path) };
}

export function clientsOf(url) {
  const answer = async (response) => {
    const { status, headers } = response;
    return { status, headers, body: await response.json() };
  };
  return {
    url,
    post: (body, headers = {}) =>
      fetch(url, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...headers },
        body: typeof body === 'string' || ArrayBuffer.isView(body) ? body : JSON.stringify(body),
      }).then(answer),
    get: (params, headers = {}) =>
      fetch(`${url}?${new URLSearchParams(params)}`, { headers }).then(answer),
    ws({ headers, ...options } = {}) {
      const client = createWsClient({
        url: url.replace('http', 'ws'),
        retryAttempts: 0,
        webSocketImpl: class extends WebSocket {
          constructor(address, protocol) {
            super(address, protocol, { headers });
          }
        },
        ...options,
      });
      // It rejects if the connection was refused, which the test has already seen.
      afterTest(() => Promise.resolve(client.dispose()).catch(() => undefined));
      return client;
    },
    sse(options = {}) {
      const client = createSseClient({ url, retryAttempts: 0, ...options });
      afterTest(() => client.dispose());
      return client;
    },
  };
}

/** Every result of an operation, from a graphql-ws or graphql-sse client. */
export async function resultsOf(client, query, rest = {}) {
  const results = [];
  for await (const result of client.iterate({ query, ...rest })) results.push(result);
  return results;
}

/** Two locations that share `Product`, and the state behind them. */
export function shop() {
  const events = new EventEmitter();
  const state = { purchases: 0, events, listeners: () => events.listenerCount('sold') };
  const catalog = schemaOf(
    `type Product { id: ID!, name: String }
     type Query {
       products(ids: [ID!]!): [Product]! @stitch(key: "id")
       echo(text: String): String
       header(name: String!): String
       user: String
     }
     type Mutation { buy: Int }
     type Subscription { sold: Product, countdown(from: Int!): Product, broken: Int }`,
    {
      Query: {
        products: (_, { ids }) => ids.map((id) => ({ id, name: `Product ${id}` })),
        echo: (_, { text }) => text,
        header: (_, { name }, { req }) => req.headers[name],
        user: (_, _args, context) => context.user ?? context.connectionParams?.user,
      },
      Mutation: { buy: () => ++state.purchases },
      Subscription: {
        sold: { subscribe: () => on(events, 'sold'), resolve: ([product]) => product },
        countdown: {
          async *subscribe(_, { from }) {
            for (let id = from; id > 0; id--) yield { countdown: { id } };
          },
        },
        broken: {
          async *subscribe() {
            yield { broken: 1 };
            throw new Error('redis://secret is down');
          },
        },
      },
    },
  );
  const stock = schemaOf(
    `type Product { id: ID!, stock: Int }
     type Query { stocked(ids: [ID!]!): [Product]! @stitch(key: "id") }`,
    { Query: { stocked: (_, { ids }) => ids.map((id) => ({ id, stock: id * 10 })) } },
  );
  return { state, locations: { catalog: { schema: catalog }, stock: { schema: stock } } };
}

/** Serves the shop with the given module options. */
export async function serveShop(
  platform,
  options = {},
  { imports = [], providers, controllers, ...rest } = {},
) {
  const { state, locations } = shop();
  const stitching = StitchingModule.forRoot({ locations, ...options });
  const metadata = { imports: [stitching, ...imports], providers, controllers };
  return { state, ...(await listen(platform, metadata, rest)) };
}
