import { getEventListeners } from 'node:events';
import { deflateSync, gzipSync } from 'node:zlib';
import { HttpExecutable } from '../../../../src/core/executables/remote/http-executable.js';
import { callOf } from '../request.js';
import { hang, inTurn, listen, remote, reply, reset, serve, until } from './service.js';

const RESULT = { data: { a: 1 } };
const ok = reply(RESULT);
const query = (rest = {}) => callOf('{ a }', rest);
const mutation = () => callOf('mutation { a }');
const codeOf = (call) => call.then(() => 'answered').catch((error) => error.code ?? error.message);

describe('a call', () => {
  it('posts the operation, on one connection that is kept alive', async () => {
    const service = await serve(ok);
    const executable = remote({ url: `${service.url}?key=1` }, { maxConnections: 1 });
    const call = callOf('query Q($s: String) { a(s: $s) }') as object;
    for (const s of ['"ü', '[Upload]']) {
      expect(await executable.execute({ ...call, variables: { s } } as never)).toEqual(RESULT);
    }
    expect(service.requests.map(({ body }) => JSON.parse(body))).toEqual([
      { query: 'query Q($s: String) { a(s: $s) }', operationName: 'Q', variables: { s: '"ü' } },
      {
        query: 'query Q($s: String) { a(s: $s) }',
        operationName: 'Q',
        variables: { s: '[Upload]' },
      },
    ]);
    expect(service.requests[0].url).toBe('/graphql?key=1');
    expect(service.connections).toBe(1);
  });

  it.each([
    ['data with 500', reply(RESULT, 500), RESULT],
    ['data with 503', reply(RESULT, 503), RESULT],
    [
      'errors with 400',
      reply({ errors: [{ message: 'no' }] }, 400),
      { errors: [{ message: 'no' }] },
    ],
    ['null for no errors', reply({ ...RESULT, errors: null }), RESULT],
    ['a byte-order mark', reply(`\uFEFF${JSON.stringify(RESULT)}`), RESULT],
    ['gzip', reply(gzipSync(JSON.stringify(RESULT)), 200, { 'content-encoding': 'GZIP' }), RESULT],
    [
      'deflate',
      reply(deflateSync(JSON.stringify(RESULT)), 200, { 'content-encoding': 'deflate' }),
      RESULT,
    ],
  ])('takes %s as a result', async (_, answer, result) => {
    const service = await serve(answer);
    expect(await remote(service).execute(query())).toEqual(result);
    expect(service.requests).toHaveLength(1);
  });

  it('keeps the secrets of a URL out of its error', async () => {
    const service = await serve(reply('<html>'));
    const url = `${service.url.replace('//', '//me:p%40ss@')}?key=hidden`;
    await expect(remote({ url }).execute(query())).rejects.toMatchObject({
      message: `${service.url} answered 200 with HTML, not JSON.`,
      body: '<html>',
    });
    expect(service.requests[0].headers.authorization).toBe(`Basic ${btoa('me:p@ss')}`);
  });

  it('is cancelled by its signal, which is no failure of the location', async () => {
    const service = await serve(hang);
    const executable = remote(service, { failFastAfter: 1 });
    const client = new AbortController();
    const calls = Array.from({ length: 20 }, () =>
      codeOf(executable.execute(query({ signal: client.signal }))),
    );
    await until(() => service.requests.length === 20);
    expect(getEventListeners(client.signal, 'abort')).toHaveLength(1);
    client.abort(new Error('gone'));
    expect(new Set(await Promise.all(calls))).toEqual(new Set(['gone']));
    expect(await codeOf(executable.execute(query({ signal: client.signal })))).toBe('gone');
    await until(() => service.sockets.size === 0);
    expect(service.requests).toHaveLength(20);
    expect(executable.health).toEqual({ status: 'up', consecutiveFailures: 0 });
  });
});

describe('headers', () => {
  const incoming = { authorization: 'Bearer a', cookie: 'c=1', 'x-shop': 'forged' };
  const sent = async (options, call) => {
    const service = await serve(ok);
    await remote(service, options).execute(query(call));
    return service.requests[0].headers;
  };

  it.each([
    ['an HTTP context', { context: { req: { headers: incoming } } }],
    ['a graphql-ws context', { context: { extra: { request: { headers: incoming } } } }],
    ['the endpoint', { request: { caller: { headers: incoming } } }],
  ])('are forwarded from %s only if named', async (_, call) => {
    const headers = await sent({ forwardHeaders: ['Authorization', 'constructor'] }, call);
    expect(headers.authorization).toBe('Bearer a');
    expect(Object.keys(headers).sort().join()).toBe(
      'accept,authorization,connection,content-length,content-type,host',
    );
  });

  it('are never taken from connectionParams', async () => {
    const context = { connectionParams: incoming };
    expect(await sent({ forwardHeaders: ['x-shop'] }, { context })).not.toHaveProperty('x-shop');
  });

  it.each([
    ['an object', { 'X-Shop': 'main', 'x-none': undefined }],
    ['a function', ({ shop }) => ({ 'X-Shop': shop })],
    ['an async function', async ({ shop }) => ({ 'X-Shop': shop })],
  ])("from %s override the client's, and the trace context is added", async (_, headers) => {
    const call = {
      context: { shop: 'main', req: { headers: incoming } },
      headers: { traceparent: 't' },
    };
    expect(await sent({ headers, forwardHeaders: ['x-shop'] }, call)).toMatchObject({
      'x-shop': 'main',
      traceparent: 't',
    });
  });

  it('cannot be split by a value, which is no failure of the location', async () => {
    const service = await serve(ok);
    const executable = remote(service, { headers: () => ({ a: 'b\r\nx-admin: 1' }) });
    expect(await codeOf(executable.execute(query()))).toBe('ERR_INVALID_CHAR');
    expect([service.requests.length, executable.health.consecutiveFailures]).toEqual([0, 0]);
  });

  it('are waited for only as long as the time-out', async () => {
    const executable = remote(await serve(ok), { headers: () => new Promise(hang), timeoutMs: 20 });
    expect(await codeOf(executable.execute(query()))).toBe('LOCATION_TIMEOUT');
  });

  it('come back only if named, and each cookie by itself', async () => {
    const service = await serve(
      reply(RESULT, 200, { 'set-cookie': ['a=1', 'b=2'], 'x-node': '7' }),
    );
    const nodes = [];
    const onResponse = (headers, { location }) => nodes.push([headers['x-node'], location]);
    const executable = remote(service, { returnHeaders: ['Set-Cookie'], onResponse });
    const gateway = await listen(async (req, res) => {
      await executable.execute(query({ context: { req, res } }));
      res.end();
    });
    const { headers } = await fetch(gateway.url);
    expect([...headers.getSetCookie(), headers.get('x-node')]).toEqual(['a=1', 'b=2', null]);
    expect(nodes).toEqual([['7', 'shop']]);
  });
});

describe('retries', () => {
  const faults = [
    ['a reset', reset],
    ...[429, 502, 503, 504].map((status) => [`${status}`, reply('busy', status)]),
  ];

  it.each(faults)('send a query again after %s', async (_, fault) => {
    const service = await serve(inTurn(fault, ok));
    expect(await remote(service).execute(query())).toEqual(RESULT);
    expect(service.requests).toHaveLength(2);
  });

  it.each(faults)('never send a mutation again after %s', async (_, fault) => {
    const service = await serve(inTurn(ok, fault, ok));
    const executable = remote(service, { retries: 5, maxConnections: 1 });
    await executable.execute(query());
    expect(await codeOf(executable.execute(mutation()))).toMatch(/UNAVAILABLE|OVERLOADED/);
    expect(service.requests).toHaveLength(2);
  });

  it.each([
    [{}, 503, 2],
    [{ retries: 0 }, 503, 1],
    [{ retries: 3 }, 503, 4],
    [{ retries: 3 }, 500, 1],
  ])(
    'with %j and status %i make %i attempts, and count as one failure',
    async (options, status, count) => {
      const service = await serve(reply('no', status));
      const executable = remote(service, options);
      await expect(executable.execute(query())).rejects.toMatchObject({ status });
      expect([service.requests.length, executable.health.consecutiveFailures]).toEqual([count, 1]);
    },
  );

  it("end with the location's own errors, if it gave some", async () => {
    const errors = [{ message: 'Slow down.' }];
    const service = await serve(reply({ errors }, 429));
    expect(await remote(service).execute(query())).toEqual({ errors });
    expect(service.requests).toHaveLength(2);
  });

  it('wait for Retry-After', async () => {
    const service = await serve(inTurn(reply('', 429, { 'retry-after': '1' }), ok));
    await remote(service).execute(query());
    expect(service.requests[1].at - service.requests[0].at).toBeGreaterThan(990);
  });

  it.each(['120', new Date(Date.now() + 600_000).toUTCString()])(
    'are given up at once if Retry-After is past the time-out (%#)',
    async (after) => {
      const service = await serve(inTurn(reply('', 503, { 'retry-after': after }), ok));
      expect(await codeOf(remote(service).execute(query()))).toBe('LOCATION_UNAVAILABLE');
      expect(service.requests).toHaveLength(1);
    },
  );
});

describe('a location that keeps failing', () => {
  const callTimes = async (executable, count) => {
    for (let call = 0; call < count; call++) await codeOf(executable.execute(mutation()));
  };

  it('is not called after ten failures in a row', async () => {
    const service = await serve(inTurn(...Array(9).fill(reset), ok, reset));
    const executable = remote(service, { probeIntervalMs: 60_000 });
    await callTimes(executable, 19);
    expect(executable.health).toMatchObject({ status: 'up', consecutiveFailures: 9 });
    await callTimes(executable, 5);
    expect(service.requests).toHaveLength(20);
    expect(executable.health).toMatchObject({
      status: 'down',
      lastFailure: 'LOCATION_UNAVAILABLE',
    });
  });

  it('is probed until it is back, with no traffic needed', async () => {
    const service = await serve(reply('', 503));
    const executable = remote(service, { failFastAfter: 1, probeIntervalMs: 5 });
    await callTimes(executable, 1);
    await until(() => service.requests.length > 3);
    expect(executable.health.status).toBe('down');
    expect(`${service.requests[2].body}`).toBe('{"query":"{__typename}"}');
    service.answer = reply('Sign in first.', 401);
    await until(() => executable.health.status === 'up');
  });

  it('is given a real call if it cannot answer a probe without credentials', async () => {
    const service = await serve(reset);
    const headers = () => ({ authorization: 'a' });
    const executable = remote(service, { headers, failFastAfter: 1, probeIntervalMs: 5 });
    await callTimes(executable, 1);
    service.answer = (res, request) => (request.headers.authorization ? ok : reply('', 500))(res);
    await until(async () => (await codeOf(executable.execute(query()))) === 'answered');
    expect(executable.health.status).toBe('up');
  });

  it.each([
    ['refuses a request', reply('Too large.', 413)],
    ['gives GraphQL errors', reply({ errors: [{ message: 'no' }] }, 500)],
    ['is asked for too much', reply('x'.repeat(200))],
  ])('is not one that %s', async (_, answer) => {
    const executable = remote(await serve(answer), { maxResponseBytes: 100 });
    await callTimes(executable, 12);
    expect(executable.health.status).toBe('up');
  });

  it('is found by a ping before any call has failed', async () => {
    const service = await serve(ok);
    const executable = remote(service);
    expect(await executable.ping()).toMatchObject({ status: 'up' });
    service.answer = reset;
    expect(await executable.ping()).toMatchObject({ status: 'down' });
  });
});

describe('connections', () => {
  it('are bounded, and so are the calls that wait for one', async () => {
    const held = [];
    const service = await serve((res) => held.push(res));
    const executable = remote(service, { maxConnections: 2, maxWaitingCalls: 3 });
    const client = new AbortController();
    const start = (rest?) => codeOf(executable.execute(query(rest)));
    const calls = [start(), start(), start(), start({ signal: client.signal }), start()];
    expect(await start()).toBe('LOCATION_OVERLOADED');
    client.abort(new Error('gone'));
    calls.push(start());
    await until(() => held.length === 2);
    service.answer = ok;
    held.forEach((res) => ok(res));
    expect((await Promise.all(calls)).join()).toBe(
      'answered,answered,answered,gone,answered,answered',
    );
    expect([service.connections, service.requests.length]).toEqual([2, 5]);
  });

  it('are all there again after calls time out in the queue', async () => {
    const service = await serve(hang);
    const executable = remote(service, { maxConnections: 2, timeoutMs: 300, failFastAfter: 99 });
    const burst = () =>
      Promise.all(Array.from({ length: 8 }, () => codeOf(executable.execute(query()))));
    expect(await burst()).toEqual(Array(8).fill('LOCATION_TIMEOUT'));
    service.answer = ok;
    expect(await burst()).toEqual(Array(8).fill('answered'));
  });

  it('close once the calls in flight and their retries are done', async () => {
    const service = await serve(inTurn(reply('', 503), ok));
    const executable = remote(service);
    const call = executable.execute(query());
    const closed = executable.close();
    expect(await codeOf(executable.execute(query()))).toBe('LOCATION_UNAVAILABLE');
    expect(await call).toEqual(RESULT);
    await closed;
    await until(() => service.sockets.size === 0);
  });
});

describe('wrong options', () => {
  const url = 'http://127.0.0.1/graphql';
  it.each([
    [undefined, 'options must be an object with a url, but got undefined.'],
    [{}, 'url must be an address that starts with http:// or https://, but got undefined.'],
    [{ url: 'localhost:4000' }, 'but got "localhost:4000".'],
    [{ url: 'ftp://me:secret@host' }, 'but got "ftp://host".'],
    [
      { url, timeoutMs: '500' },
      'timeoutMs must be a whole number from 1 to 2147483647, but got "500".',
    ],
    [{ url, timeoutMs: Infinity }, 'timeoutMs must be'],
    [{ url, retries: -1 }, 'retries must be'],
    [{ url, maxBatchSize: 0 }, 'maxBatchSize must be a whole number of at least 1'],
    [{ url, forwardHeaders: 'cookie' }, 'forwardHeaders must be a list of header names'],
    [{ url, forwardHeaders: ['*'] }, 'forwardHeaders must be a list of header names'],
    [{ url, returnHeaders: ['Content-Length'] }, 'returnHeaders cannot hold "Content-Length"'],
    [{ url, headers: new Map() }, 'headers must be a plain object'],
    [{ url, headers: { 'a b': 'c' } }, 'Header name must be a valid HTTP token ["a b"]'],
    [{ url, onResponse: true }, 'onResponse must be a function'],
    [{ url, subscriptions: { protocol: 'mqtt' } }, 'subscriptions.protocol must be "ws" or "sse"'],
    [{ url, subscriptions: { protocol: 'sse', url: 'ws://a' } }, 'subscriptions.url must be'],
  ])('%j are refused', (options, message) => {
    expect(() => new HttpExecutable(options as never)).toThrow(message);
  });
});
