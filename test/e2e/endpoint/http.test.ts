import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { Body, Controller, Post, UnauthorizedException, VersioningType } from '@nestjs/common';
import { serverAudits } from 'graphql-http';
import { StitchingModule } from '../../../src/index.js';
import { schemaOf } from '../../support/stitch.js';
import { afterTest, listen, platforms, serveShop, shop, until } from './app.js';

const MiB = 1024 * 1024;
const JOINED = { query: '{ products(ids: [1]) { name stock } }' };
const JOINED_DATA = { data: { products: [{ name: 'Product 1', stock: 10 }] } };
const refusal = (code, text) => ({
  errors: [{ message: expect.stringContaining(text), extensions: { code } }],
});
const bodyOfSize = (bytes) => JSON.stringify(JOINED).padEnd(bytes);

@Controller('notes')
class NotesController {
  @Post()
  add(@Body() note) {
    return note;
  }
}

async function remote(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, schema: 'type Query { far: Int }' };
}

describe.each(platforms)('the endpoint on %s', (platform) => {
  it('passes every audit of graphql-http', async () => {
    const { url } = await serveShop(platform);
    const results = await Promise.all(serverAudits({ url }).map(({ fn }) => fn()));
    expect(results.length).toBeGreaterThan(50);
    expect(results.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([]);
  });

  it('answers by POST and by GET, and keeps a GET out of shared caches', async () => {
    const { post, get } = await serveShop(platform);
    expect((await post(JOINED)).body).toEqual(JOINED_DATA);
    const { body, headers } = await get(JOINED);
    expect(body).toEqual(JOINED_DATA);
    expect(headers.get('cache-control')).toBe('no-store');
  });

  it('runs no mutation that a page on another site could send', async () => {
    const { url, get, state } = await serveShop(platform, { uploads: true, subscriptions: true });
    const query = 'mutation { buy }';
    const search = new URLSearchParams({ query });
    const json = JSON.stringify({ query });
    const form = new FormData();
    form.set('operations', json);
    form.set('map', '{}');
    const statusOf = async (body, headers?) =>
      (await fetch(`${url}?${search}`, { method: 'POST', body, headers })).status;

    const byGet = await get({ query });
    expect([byGet.status, byGet.headers.get('allow')]).toEqual([405, 'POST']);
    expect((await get({ query }, { accept: 'text/event-stream' })).status).toBe(405);
    expect((await fetch(`${url}?${search}`, { method: 'HEAD' })).status).toBe(405);
    expect(await statusOf(json)).toBe(415);
    expect(await statusOf(json, { 'content-type': 'text/plain; application/json' })).toBe(415);
    expect(await statusOf(new Blob([json]))).toBe(415);
    expect(await statusOf(search)).toBe(415);
    expect(await statusOf(form)).toBe(400);
    expect(state.purchases).toBe(0);
  });

  it('names what is wrong with a request, and carries on', async () => {
    const { post, get } = await serveShop(platform);
    const cases = [
      [post('{"query": '), 400, 'The request body is not valid JSON'],
      [post(''), 400, 'The request body is empty'],
      [post('"text"'), 400, 'must be a JSON object with a "query", not a string'],
      [post('null'), 400, 'not null'],
      [post({}), 400, 'has no "query"'],
      [post({ ...JOINED, variables: [] }), 400, '"variables" must be an object, not an array'],
      [post([JOINED]), 400, '(option batching)'],
      [get({ ...JOINED, variables: '{' }), 400, 'The parameter "variables" is not valid JSON'],
      [post(JOINED, { 'content-type': 'text/xml' }), 415, 'application/json, not text/xml'],
      [post(JOINED, { 'content-type': 'application/json; charset=latin1' }), 415, 'not latin1'],
      [post(JOINED, { 'content-type': 'multipart/form-data' }), 415, '(option uploads)'],
      [post(JOINED, { 'content-encoding': 'gzip' }), 400, 'not valid gzip'],
      [post(JOINED, { 'content-encoding': 'rot13' }), 415, 'Content-Encoding rot13'],
      [post(JOINED, { accept: 'text/xml' }), 406, 'The Accept header must allow'],
      [post(JOINED, { accept: 'text/event-stream' }), 406, '(option subscriptions)'],
    ];
    for (const [response, status, text] of cases) {
      expect(await response).toMatchObject({ status, body: refusal('BAD_REQUEST', text) });
    }
    expect((await post(`\uFEFF${JSON.stringify(JOINED)}`)).body).toEqual(JOINED_DATA);
  });

  it('takes a body of 1 MiB and no more, however it is sent', async () => {
    const { url, post } = await serveShop(platform);
    const tooLarge = refusal('LIMIT_EXCEEDED', 'The limit is 1048576 (option limits.maxBodyBytes)');
    const zipped = (bytes) => post(gzipSync(bodyOfSize(bytes)), { 'content-encoding': 'gzip' });
    const chunked = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: new Blob([bodyOfSize(3 * MiB)]).stream(),
      duplex: 'half',
    });

    expect(await chunked.json()).toEqual(tooLarge);
    expect((await post(bodyOfSize(MiB))).body).toEqual(JOINED_DATA);
    expect(await post(bodyOfSize(MiB + 1))).toMatchObject({ status: 413, body: tooLarge });
    expect((await zipped(MiB)).body).toEqual(JOINED_DATA);
    expect(await zipped(MiB + 1)).toMatchObject({ status: 413, body: tooLarge });
  });

  it("has a body limit of its own, under a prefix, and leaves the app's as it was", async () => {
    const { origin, post } = await serveShop(
      platform,
      { limits: { maxBodyBytes: 3 * MiB } },
      {
        controllers: [NotesController],
        path: '/api/graphql',
        setUp: (app) => app.setGlobalPrefix('api'),
      },
    );
    const note = (body) =>
      fetch(`${origin}/api/notes`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
      });

    expect((await post(bodyOfSize(2 * MiB))).body).toEqual(JOINED_DATA);
    expect(await (await note('{"a":1}')).json()).toEqual({ a: 1 });
    expect((await note(bodyOfSize(MiB + 1))).status).toBe(413);
  });

  it('stays at its path when that is excluded from the prefix, or the app has versions', async () => {
    const setUp = (app) =>
      app
        .setGlobalPrefix('api', { exclude: ['graphql'] })
        .enableVersioning({ type: VersioningType.URI, defaultVersion: '1' });
    const { post } = await serveShop(platform, {}, { setUp });
    expect((await post(JOINED)).body).toEqual(JOINED_DATA);
    expect((await post('{')).body).toEqual(refusal('BAD_REQUEST', 'not valid JSON'));
  });

  it('takes its path from async options', async () => {
    const { locations } = shop();
    const useFactory = async () => ({ locations, path: 'v2/graph/' });
    const imports = [StitchingModule.forRootAsync({ useFactory })];
    const { post } = await listen(platform, { imports }, { path: '/v2/graph' });
    expect((await post(JOINED)).body).toEqual(JOINED_DATA);
  });

  it('keeps CORS headers on a refusal, and shows resolvers the real headers', async () => {
    const { post } = await serveShop(platform, {}, { setUp: (app) => app.enableCors() });
    const refused = await post('{', { origin: 'https://app.example.com' });
    expect(refused.headers.get('access-control-allow-origin')).toBe('*');
    expect((await post({ query: '{ header(name: "content-type") }' })).body).toEqual({
      data: { header: 'application/json' },
    });
  });

  it('makes the context, and reports one that throws as a resolver would be', async () => {
    const { post } = await serveShop(platform, {
      maskErrors: true,
      async context({ req }) {
        if (!req.headers.user) throw new UnauthorizedException('Sign in');
        if (req.headers.user === 'bug') throw new Error('postgres://secret');
        return { user: req.headers.user };
      },
    });
    const query = { query: '{ user }' };
    expect((await post(query, { user: 'ada' })).body).toEqual({ data: { user: 'ada' } });
    expect(await post(query)).toMatchObject({
      status: 401,
      body: refusal('UNAUTHENTICATED', 'Sign in'),
    });
    const failed = await post(query, { user: 'bug' });
    expect([failed.status, failed.body.errors.length]).toEqual([500, 1]);
    expect(JSON.stringify(failed.body)).not.toContain('secret');
  });

  it('passes its own refusals through the error hooks, once', async () => {
    const codes = [];
    const errorHooks = [{ onError: (error) => void codes.push(error.extensions.code) }];
    const { post } = await serveShop(platform, { errorHooks });
    await post('{');
    await post({ documentId: 'unknown' });
    expect(codes).toEqual(['BAD_REQUEST', 'PERSISTED_QUERY_NOT_IN_LIST']);
  });

  it('answers with an error when a result cannot be written as JSON', async () => {
    const schema = schemaOf('scalar Big type Query { big: Big }', { Query: { big: () => 1n } });
    const { post } = await serveShop(platform, { locations: { numbers: { schema } } });
    const { status, body } = await post({ query: '{ big }' });
    expect([status, body.errors[0].message]).toEqual([500, expect.stringContaining('BigInt')]);
  });

  it('answers a batch in order, each operation on its own, up to the cap', async () => {
    const { post, state } = await serveShop(platform, { batching: { maxOperations: 3 } });
    expect((await post([JOINED, 5, { query: '{ echo(text: "b") }' }])).body).toEqual([
      JOINED_DATA,
      refusal('BAD_REQUEST', 'not a number'),
      { data: { echo: 'b' } },
    ]);
    expect((await post(Array(4).fill({ query: 'mutation { buy }' }))).body).toEqual(
      refusal('LIMIT_EXCEEDED', 'The limit is 3 (option batching.maxOperations)'),
    );
    expect((await post([])).status).toBe(400);
    expect(state.purchases).toBe(0);
  });

  it('cancels a remote call when the client goes away', async () => {
    const calls = [];
    const far = await remote((_req, res) => calls.push(res));
    const { url } = await serveShop(platform, { locations: { far } });
    const client = new AbortController();
    const response = fetch(`${url}?query={far}`, { signal: client.signal });

    await until(() => calls.length === 1);
    client.abort();
    await expect(response).rejects.toThrow('aborted');
    await until(() => calls[0].destroyed);
  });

  it('passes the chosen headers both ways, though the context has no req', async () => {
    const received = [];
    const location = (cookies) =>
      remote((req, res) => {
        received.push([req.headers.authorization, req.headers.cookie]);
        res.writeHead(200, {
          'content-type': 'application/json',
          'set-cookie': cookies,
          'x-private': '1',
        });
        res.end('{"data":{"far":1,"wide":2}}');
      });
    const headers = { forwardHeaders: ['authorization'], returnHeaders: ['set-cookie'] };
    const { post } = await serveShop(platform, {
      context: () => ({}),
      locations: {
        far: { ...(await location(['a=1', 'b=2'])), ...headers },
        wide: { ...(await location(['c=3'])), ...headers, schema: 'type Query { wide: Int }' },
      },
    });

    const response = await post({ query: '{ far wide }' }, { authorization: 'token', cookie: 'x' });
    expect(received).toEqual(Array(2).fill(['token', undefined]));
    expect(response.headers.getSetCookie().sort()).toEqual(['a=1', 'b=2', 'c=3']);
    expect(response.headers.has('x-private')).toBe(false);
  });

  it('finishes a request in flight at shutdown, and closes its connection', async () => {
    const calls = [];
    const far = await remote((_req, res) => calls.push(res));
    const { app, post } = await serveShop(platform, { locations: { far } });
    const response = post({ query: '{ far }' });
    await until(() => calls.length === 1);

    const closed = app.close();
    await until(() => !app.getHttpServer().listening);
    calls[0].setHeader('content-type', 'application/json').end('{"data":{"far":1}}');
    const { body, headers } = await response;
    expect([body, headers.get('connection')]).toEqual([{ data: { far: 1 } }, 'close']);
    await closed;
  });

  describe('with visibility profiles', () => {
    const schema = schemaOf(
      'type Query { open: Int, secret: Int @visibility(profiles: ["staff"]) }',
    );
    const graph = {
      locations: { only: { schema } },
      composition: { visibilityProfiles: ['public', 'staff'] },
    };

    it('does not start without a way to choose one', async () => {
      await expect(serveShop(platform, graph)).rejects.toThrow(
        'needs the option visibilityProfile(context)',
      );
    });

    it('serves the whole graph on null alone', async () => {
      const profiles = { guest: 'public', root: null, blank: '' };
      const visibilityProfile = async ({ req }) => profiles[req.headers.role];
      const { post } = await serveShop(platform, { ...graph, visibilityProfile });
      const secretFor = async (role) => (await post({ query: '{ secret }' }, { role })).body;

      expect(await secretFor('root')).toEqual({ data: { secret: null } });
      expect(await secretFor('guest')).toMatchObject(
        refusal('GRAPHQL_VALIDATION_FAILED', 'secret'),
      );
      for (const role of ['stranger', 'blank']) {
        const { data, errors } = await secretFor(role);
        expect([data, errors[0].message]).toEqual([
          undefined,
          expect.stringContaining('visibilityProfile returned'),
        ]);
      }
    });
  });
});
