import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import WebSocket, { WebSocketServer } from 'ws';
import { schemaOf } from '../../support/stitch.js';
import { afterTest, platforms, resultsOf, serveShop, until } from './app.js';

const SOLD = 'subscription { sold { name } }';
const subscriptions = true;
const ignore = { next() {}, error() {}, complete() {} };

/** The errors that refuse an operation: graphql-ws throws them, and graphql-sse yields them. */
const errorsOf = (client, query, rest?) =>
  resultsOf(client, query, rest).then(
    ([result]) => result.errors,
    (errors) => errors,
  );

async function rawSocket(url, options = {}) {
  const socket = new WebSocket(url.replace('http', 'ws'), 'graphql-transport-ws', options);
  afterTest(() => socket.terminate());
  await once(socket, 'open');
  socket.send('{"type":"connection_init"}');
  await once(socket, 'message');
  return socket;
}

/** Clients that subscribe and then read nothing. Each gives the way to cut its connection. */
const stalled = {
  async ws(url) {
    const socket = await rawSocket(url);
    socket.send(JSON.stringify({ type: 'subscribe', id: '1', payload: { query: SOLD } }));
    socket.pause();
    return () => socket.terminate();
  },
  async sse(url) {
    const call = request(`${url}?query=${encodeURIComponent(SOLD)}`, {
      headers: { accept: 'text/event-stream' },
    });
    afterTest(() => call.destroy());
    await once(call.end(), 'response');
    return () => call.destroy();
  },
};

describe.each(platforms)('subscriptions on %s', (platform) => {
  describe.each(['ws', 'sse'])('over %s', (transport) => {
    it('joins each event, in order', async () => {
      const server = await serveShop(platform, { subscriptions });
      const query = 'subscription ($n: Int!) { countdown(from: $n) { stock } }';
      expect(await resultsOf(server[transport](), query, { variables: { n: 100 } })).toEqual(
        Array.from({ length: 100 }, (_, i) => ({ data: { countdown: { stock: (100 - i) * 10 } } })),
      );
    });

    it.each(['ws', 'sse'])(
      'joins the events of a remote source, read over %s',
      async (protocol) => {
        const source = await serveShop(platform, { subscriptions });
        const prices = schemaOf(
          'type Product { id: ID!, price: Int } type Query { priced(id: ID!): Product @stitch(key: "id") }',
          { Query: { priced: (_, { id }) => ({ id, price: id * 2 }) } },
        );
        const locations = {
          shop: {
            url: source.url,
            subscriptions: { protocol },
            stitch: [{ fieldName: 'products', key: 'id' }],
          },
          prices: { schema: prices },
        };
        const gateway = await serveShop(platform, { locations, subscriptions });
        const events = gateway[transport]().iterate({
          query: 'subscription { sold { stock price } }',
        });

        await until(() => source.state.listeners() === 1);
        source.state.events.emit('sold', { id: 4 });
        expect((await events.next()).value).toEqual({ data: { sold: { stock: 40, price: 8 } } });
        await events.return();
        await until(() => source.state.listeners() === 0);
      },
    );

    it('releases the source on unsubscribing, with no further event', async () => {
      const server = await serveShop(platform, { subscriptions });
      const unsubscribe = server[transport]({ lazy: false }).subscribe({ query: SOLD }, ignore);
      await until(() => server.state.listeners() === 1);
      unsubscribe();
      await until(() => server.state.listeners() === 0);
    });

    it('releases the source when the connection is cut', async () => {
      const { url, state } = await serveShop(platform, { subscriptions });
      const cut = await stalled[transport](url);
      await until(() => state.listeners() === 1);
      cut();
      await until(() => state.listeners() === 0);
    });

    it('drops a client that does not read', async () => {
      const { url, state } = await serveShop(platform, { subscriptions: { maxLagMs: 50 } });
      await stalled[transport](url);
      await until(() => state.listeners() === 1);
      await until(() => !state.events.emit('sold', { id: 1, name: 'x'.repeat(1_000_000) }));
    });

    it('delivers a burst larger than any buffer to a client that reads', async () => {
      const server = await serveShop(platform, { subscriptions });
      const events = server[transport]().iterate({ query: SOLD });
      await until(() => server.state.listeners() === 1);
      const names = Array.from({ length: 60 }, (_, i) => String(i).padEnd(200_000));
      for (const name of names) server.state.events.emit('sold', { id: 1, name });
      for (const name of names)
        expect((await events.next()).value.data.sold.name === name).toBe(true);
    });

    it('shuts down, and releases the source, though a client is stuck', async () => {
      const { app, url, state } = await serveShop(platform, { subscriptions });
      await stalled[transport](url);
      await until(() => state.listeners() === 1);
      state.events.emit('sold', { id: 1, name: 'x'.repeat(20_000_000) });
      await setTimeout(100);
      await app.close();
      await until(() => state.listeners() === 0);
    });

    it('holds to limits, validation and persisted-only mode', async () => {
      const deep = 'subscription { sold { id name stock } }';
      const manifests = [
        { deep, wrong: 'subscription { nope }', one: 'subscription { countdown(from: 1) { id } }' },
      ];
      const server = await serveShop(platform, {
        subscriptions,
        limits: { maxFields: 3 },
        persistedOperations: { manifests, only: true },
      });
      const client = server[transport]();
      const codeOf = async (query, rest?) =>
        (await errorsOf(client, query, rest))[0].extensions.code;
      const byId = (documentId) => ({ extensions: { documentId } });

      expect(await codeOf(deep)).toBe('LIMIT_EXCEEDED');
      expect(await codeOf('', byId('wrong'))).toBe('GRAPHQL_VALIDATION_FAILED');
      expect(await codeOf('mutation { buy }')).toBe('PERSISTED_QUERY_REQUIRED');
      expect(await resultsOf(client, '', byId('one'))).toEqual([
        { data: { countdown: { id: '1' } } },
      ]);
    });

    it('holds to the visibility profile', async () => {
      const schema = schemaOf('type Query { open: Int, secret: Int @visibility(profiles: []) }');
      const server = await serveShop(platform, {
        subscriptions,
        locations: { only: { schema } },
        composition: { visibilityProfiles: ['public'] },
        visibilityProfile: () => 'public',
      });
      expect(await errorsOf(server[transport](), '{ secret }')).toMatchObject([
        { message: 'Cannot query field "secret" on type "Query".' },
      ]);
    });

    it('masks the failure of a source, and ends', async () => {
      const server = await serveShop(platform, { subscriptions, maskErrors: true });
      const results = await resultsOf(server[transport](), 'subscription { broken }');
      expect(results).toMatchObject([{ data: { broken: 1 } }, { errors: [{}] }]);
      expect(JSON.stringify(results)).not.toContain('secret');
    });
  });

  it('puts connectionParams in the context, and lets onConnect refuse', async () => {
    const onConnect = async ({ connectionParams }) => {
      if (connectionParams?.user === 'bug') throw new Error('Failed');
      return connectionParams?.user === 'ada';
    };
    const { ws, sse } = await serveShop(platform, { subscriptions: { onConnect } });
    const as = (user) => resultsOf(ws({ connectionParams: { user } }), '{ user }');

    expect(await as('ada')).toEqual([{ data: { user: 'ada' } }]);
    await expect(as('eve')).rejects.toMatchObject({ code: 4403 });
    await expect(as('bug')).rejects.toMatchObject({ code: 4403 });
    await expect(resultsOf(sse(), '{ user }')).rejects.toThrow('403');
  });

  it('refuses a WebSocket that a page on another site opens, unless that site is allowed', async () => {
    const allowedOrigins = ['https://app.example.com'];
    const { url, origin } = await serveShop(platform, { subscriptions: { allowedOrigins } });
    for (const allowed of [origin, ...allowedOrigins]) await rawSocket(url, { origin: allowed });
    for (const other of ['https://app.example.com.example.org', 'http://127.0.0.1:1', 'null']) {
      await expect(rawSocket(url, { origin: other })).rejects.toThrow('403');
    }
  });

  it('caps the operations on one WebSocket, and counts only those that run', async () => {
    const { ws, state } = await serveShop(platform, { subscriptions: { maxOperations: 1 } });
    const client = ws({ lazy: false });
    await resultsOf(client, '{ echo }');
    await errorsOf(client, '{ nope }');
    await resultsOf(client, 'subscription { countdown(from: 1) { id } }');

    const unsubscribe = client.subscribe({ query: SOLD }, ignore);
    await until(() => state.listeners() === 1);
    expect((await errorsOf(client, SOLD))[0].message).toContain('subscriptions.maxOperations');
    unsubscribe();
    expect(await resultsOf(client, '{ echo }')).toEqual([{ data: { echo: null } }]);
  });

  it.each([
    ['is too long', 'x'.repeat(2000), 1009],
    ['is not of the protocol', '{"type":', 4400],
  ])('closes a WebSocket whose message %s', async (_name, message, code) => {
    const { url } = await serveShop(platform, { subscriptions, limits: { maxBodyBytes: 1000 } });
    const socket = await rawSocket(url);
    socket.send(message);
    expect((await once(socket, 'close'))[0]).toBe(code);
  });

  it('drops a WebSocket that answers no pings', async () => {
    const { url } = await serveShop(platform, { subscriptions: { keepAliveMs: 200 } });
    const socket = await rawSocket(url, { autoPong: false });
    expect((await once(socket, 'close'))[0]).toBe(1006);
  });

  it('lets a mutation finish at shutdown, then tells the WebSocket to reconnect', async () => {
    let finish;
    const schema = schemaOf('type Query { a: Int } type Mutation { slow: Int }', {
      Mutation: { slow: () => new Promise((resolve) => (finish = resolve)) },
    });
    const { app, ws } = await serveShop(platform, {
      subscriptions,
      locations: { only: { schema } },
    });
    const codes = [];
    const client = ws({ lazy: false, onNonLazyError: ({ code }) => codes.push(code) });
    const results = resultsOf(client, 'mutation { slow }');
    await until(() => finish);

    const closed = app.close();
    await setTimeout(50);
    finish(1);
    expect(await results).toEqual([{ data: { slow: 1 } }]);
    await closed;
    await until(() => codes.includes(1001));
  });

  it('serves WebSockets below a global prefix, beside those of the app', async () => {
    const setUp = (app) => app.setGlobalPrefix('api');
    const { app, origin, ws } = await serveShop(
      platform,
      { subscriptions },
      { setUp, path: '/api/graphql' },
    );
    const chat = new WebSocketServer({ noServer: true });
    app.getHttpServer().on('upgrade', (req, socket, head) => {
      if (req.url === '/chat') chat.handleUpgrade(req, socket, head, (peer) => peer.close(4000));
    });

    expect(await resultsOf(ws(), '{ echo }')).toEqual([{ data: { echo: null } }]);
    expect((await once(new WebSocket(`${origin}/chat`), 'close'))[0]).toBe(4000);
  });

  it('still serves a request that offers an upgrade to something else', async () => {
    const { url, origin } = await serveShop(platform, { subscriptions });
    const headers = { connection: 'Upgrade', upgrade: 'h2c', 'content-type': 'application/json' };
    const call = request(url, { method: 'POST', headers, agent: false });
    const [response] = await once(call.end('{"query":"{ echo }"}'.padEnd(200_000)), 'response');
    expect(await text(response)).toBe('{"data":{"echo":null}}');
    await expect(rawSocket(`${origin}/elsewhere`)).rejects.toThrow('404');
  });

  it('takes no subscription that was not turned on, or that is sent as plain JSON', async () => {
    const { url, post } = await serveShop(platform);
    await expect(rawSocket(url)).rejects.toThrow('Unexpected server response');
    expect((await post({ query: SOLD })).body.errors[0].extensions.code).toBe(
      'OPERATION_NOT_ALLOWED',
    );
  });
});
