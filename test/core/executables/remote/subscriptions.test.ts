import { buildSchema } from 'graphql';
import { createHandler } from 'graphql-sse/lib/use/http';
import { useServer } from 'graphql-ws/use/ws';
import { EventEmitter, on } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocketServer } from 'ws';
import { StitchingClient } from '../../../../src/core/index.js';
import { asJson, schemaOf } from '../../../support/stitch.js';
import { callOf } from '../request.js';
import { hang, listen, remote, reply, serve, until } from './service.js';

const SDL = `type Query { a: Int } type Product { id: ID! }
  type Subscription { count(to: Int!, size: Int = 0): String, who: String, sold: Product }`;

/** A service with both protocols on one address. */
async function publisher() {
  const bus = new EventEmitter();
  const schema = buildSchema(SDL);
  const { count, who, sold } = schema.getSubscriptionType().getFields();
  count.subscribe = async function* (_, { to, size }) {
    for (let n = 1; n <= to; n++) yield { count: `${n}`.padEnd(size) };
  };
  who.subscribe = sold.subscribe = () => on(bus, 'event');
  who.resolve = (_event, _args, context) => JSON.stringify(context);
  sold.resolve = ([id]) => ({ id });

  const sse = createHandler({
    schema,
    context: ({ raw }) => ({ auth: raw.headers.authorization }),
  });
  const service = Object.assign(await listen(sse), { bus });
  useServer(
    {
      schema,
      onConnect: ({ connectionParams }) => !connectionParams?.banned,
      context: ({ extra, connectionParams }) => ({
        auth: extra.request.headers.authorization,
        params: connectionParams,
      }),
    },
    new WebSocketServer({ server: service.server }),
    0,
  );
  return service;
}

const collect = async (events) => {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
};
const who = (rest = {}) => callOf('subscription { who }', rest);
const listeners = ({ bus }) => bus.listenerCount('event');

describe.each(['ws', 'sse'])('a subscription over %s', (protocol) => {
  const subscriptions = { protocol };

  it('gives every event in order, and disconnects at the end', async () => {
    const service = await publisher();
    const call = callOf('subscription ($to: Int!) { count(to: $to) }', { variables: { to: 500 } });
    const events = await collect(await remote(service, { subscriptions }).subscribe(call));
    expect(events).toEqual(
      Array.from({ length: 500 }, (_, n) => ({ data: { count: `${n + 1}` } })),
    );
    await until(() => service.sockets.size === 0);
  });

  it("runs under its own client's headers", async () => {
    const service = await publisher();
    const executable = remote(service, { subscriptions, forwardHeaders: ['authorization'] });
    const as = (authorization) =>
      executable.subscribe(who({ context: { req: { headers: { authorization } } } }));
    const streams = await Promise.all([as('ann'), as('bob'), as(undefined)]);
    await until(() => listeners(service) === 3);
    service.bus.emit('event');
    const seen = await Promise.all(streams.map((stream) => stream.next()));
    expect(seen.map(({ value }) => JSON.parse(value.data.who).auth)).toEqual([
      'ann',
      'bob',
      undefined,
    ]);
  });

  it.each([
    ['return()', ({ events }) => events.return()],
    ['its signal', ({ client }) => client.abort()],
    ['close()', ({ executable }) => executable.close()],
  ])('is released by %s, while an event is awaited', async (_, stop) => {
    const service = await publisher();
    const executable = remote(service, { subscriptions });
    const client = new AbortController();
    const events = await executable.subscribe(who({ signal: client.signal }));
    const next = events.next();
    await until(() => listeners(service) === 1);
    await stop({ events, client, executable });
    expect(await next).toEqual({ done: true, value: undefined });
    await until(() => listeners(service) === 0 && service.sockets.size === 0);
  });

  it('outlives the time-out', async () => {
    const service = await publisher();
    const events = await remote(service, { subscriptions, timeoutMs: 500 }).subscribe(who());
    await sleep(600);
    service.bus.emit('event');
    expect(await events.next()).toMatchObject({ done: false });
  });

  it('leaves at the location what a slow consumer has not taken', async () => {
    const service = await publisher();
    const call = callOf('subscription { count(to: 2000, size: 50000) }');
    const events = await remote(service, { subscriptions }).subscribe(call);
    const [socket] = service.sockets;
    const sent = () => socket.bytesWritten - socket.writableLength;
    await until(async () => sent() > 1e6 && sent() === (await sleep(300).then(sent)));
    expect(sent()).toBeLessThan(1000 * 50_000);
    let count = 0;
    for await (const { data } of events) expect(parseInt(data.count)).toBe(++count);
    expect(count).toBe(2000);
  });

  it("passes on the location's refusal", async () => {
    const executable = remote(await publisher(), { subscriptions });
    expect(
      await collect(await executable.subscribe(callOf('subscription { nope }'))),
    ).toMatchObject([
      { errors: [{ message: expect.stringContaining('Cannot query field "nope"') }] },
    ]);
  });

  it('fails if an event is too large', async () => {
    const executable = remote(await publisher(), { subscriptions, maxResponseBytes: 100_000 });
    const fits = await executable.subscribe(callOf('subscription { count(to: 50, size: 9000) }'));
    expect(await collect(fits)).toHaveLength(50);
    const events = await executable.subscribe(
      callOf('subscription { count(to: 1, size: 900000) }'),
    );
    await expect(collect(events)).rejects.toMatchObject({ code: 'LOCATION_RESPONSE_TOO_LARGE' });
  });

  it.each([
    ['hangs', hang, /TIMEOUT/],
    ['answers HTML', reply('<html>'), /BAD_RESPONSE|UNAVAILABLE/],
    ['redirects', reply('', 307, { location: '/elsewhere' }), /BAD_RESPONSE|UNAVAILABLE/],
  ])('does not start if the location %s', async (_, answer, code) => {
    const service = await serve(answer);
    const timeoutMs = answer === hang ? 500 : 10_000;
    const error = await remote(service, { subscriptions, timeoutMs })
      .subscribe(who())
      .catch((e) => e);
    expect(error.code).toMatch(code);
    await until(() => service.sockets.size === 0);
    expect(service.requests).toHaveLength(1);
  });

  it('is one of a bounded number', async () => {
    const executable = remote(await publisher(), {
      subscriptions: { protocol, maxConnections: 1 },
    });
    const first = await executable.subscribe(who());
    await expect(executable.subscribe(who())).rejects.toMatchObject({
      code: 'LOCATION_OVERLOADED',
    });
    await first.return();
    await expect(executable.subscribe(who())).resolves.toHaveProperty('next');
  });

  it('is joined by the client, which is told once, and no more, when the location dies', async () => {
    const service = await publisher();
    const catalog = schemaOf(
      'type Query { product(id: ID!): Product @stitch(key: "id") } type Product { id: ID!, name: String }',
      { Query: { product: (_, { id }) => ({ id, name: `Pen ${id}` }) } },
    );
    const client = new StitchingClient({
      locations: {
        catalog: { schema: catalog },
        sales: { schema: SDL, executable: remote(service, { subscriptions }) },
      },
      logger: { warn: hang, error: hang },
    });
    const events = (await client.subscribe({
      query: 'subscription { sold { name } }',
    })) as AsyncGenerator;
    await until(() => listeners(service) === 1);
    service.bus.emit('event', 7);
    expect(asJson((await events.next()).value)).toEqual({ data: { sold: { name: 'Pen 7' } } });
    await service.stop();
    const rest = asJson(await collect(events));
    expect(rest).toMatchObject([{ errors: [{ extensions: { code: 'LOCATION_UNAVAILABLE' } }] }]);
    expect(JSON.stringify(rest)).not.toContain('127.0.0.1');
  });
});

it('gives an SSE event whose chunk also holds the start of the next', async () => {
  const service = await serve((res) => {
    res.writeHead(200, { 'content-type': 'text/event-stream' });
    res.write('event: next\ndata: {"data":{"who":"ann"}}\n\nevent: ne');
  });
  const events = await remote(service, { subscriptions: { protocol: 'sse' } }).subscribe(who());
  expect(await events.next()).toEqual({ done: false, value: { data: { who: 'ann' } } });
});

describe('connectionParams', () => {
  it.each([
    ['the headers by default', undefined, { authorization: 'key' }],
    ['an object', { token: 1 }, { token: 1 }],
    ['a function of the context', async ({ user }) => ({ user }), { user: 'ann' }],
  ])('are %s', async (_, connectionParams, params) => {
    const service = await publisher();
    const options = { headers: { authorization: 'key' }, subscriptions: { connectionParams } };
    const events = await remote(service, options).subscribe(who({ context: { user: 'ann' } }));
    await until(() => listeners(service) === 1);
    service.bus.emit('event');
    expect(JSON.parse((await events.next()).value.data.who).params).toEqual(params);
  });

  it('may be refused', async () => {
    const subscriptions = { connectionParams: { banned: true } };
    await expect(remote(await publisher(), { subscriptions }).subscribe(who())).rejects.toThrow(
      'closed with 4403 Forbidden',
    );
  });
});
