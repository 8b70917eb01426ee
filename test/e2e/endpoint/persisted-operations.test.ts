import { createHash } from 'node:crypto';
import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { BatchHttpLink } from '@apollo/client/link/batch-http';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { createCache } from 'cache-manager';
import { Keyv } from 'keyv';
import { platforms, serveShop } from './app.js';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const hashed = (sha256Hash) => ({ extensions: { persistedQuery: { version: 1, sha256Hash } } });
const query = '{ echo(text: "hi") }';
const ANSWER = { data: { echo: 'hi' } };
const BY_HASH = hashed(sha256(query));
const codeOf = async (response) => (await response).body.errors[0].extensions.code;

function apollo(uri, Link = HttpLink) {
  const sent = [];
  const recording = (url, init) => {
    sent.push(`${init.method} ${`${url}${init.body}`.includes('echo') ? 'text' : 'hash'}`);
    return fetch(url, init);
  };
  const link = new PersistedQueryLink({ sha256, useGETForHashedQueries: Link === HttpLink });
  const client = new ApolloClient({
    cache: new InMemoryCache(),
    link: link.concat(new Link({ uri, fetch: recording })),
  });
  const ask = async (text = query) =>
    (await client.query({ query: gql(text), fetchPolicy: 'no-cache' })).data;
  return { sent, ask, client };
}

describe.each(platforms)('persisted operations on %s', (platform) => {
  it('lets Apollo Client register a query, then send its hash by GET', async () => {
    const { url } = await serveShop(platform);
    const { ask, sent, client } = apollo(url);
    expect([await ask(), await ask()]).toEqual([ANSWER.data, ANSWER.data]);
    expect(sent).toEqual(['GET hash', 'POST text', 'GET hash']);
    expect((await client.mutate({ mutation: gql('mutation { buy }') })).data).toEqual({ buy: 1 });
  });

  it("serves Apollo Client's batches", async () => {
    const { url } = await serveShop(platform, { batching: true });
    const { ask } = apollo(url, BatchHttpLink);
    expect(await Promise.all([ask(), ask('{ echo(text: "ho") }')])).toEqual([
      ANSWER.data,
      { echo: 'ho' },
    ]);
  });

  it('has Apollo Client stop sending hashes when they are off', async () => {
    const { url } = await serveShop(platform, { persistedOperations: false });
    const { ask, sent } = apollo(url);
    expect([await ask(), await ask()]).toEqual([ANSWER.data, ANSWER.data]);
    expect(sent).toEqual(['GET hash', 'POST text', 'POST text']);
  });

  it('runs no registered mutation by GET', async () => {
    const { post, get, state } = await serveShop(platform);
    const { extensions } = hashed(sha256('mutation { buy }'));
    await post({ query: 'mutation { buy }', extensions });
    expect((await get({ extensions: JSON.stringify(extensions) })).status).toBe(405);
    expect(state.purchases).toBe(1);
  });

  it('runs the operations of manifests by any kind of id, and in only mode nothing else', async () => {
    const manifests = [{ relay: query }, { operations: [{ id: sha256(query), body: query }] }];
    const persistedOperations = { manifests, only: true };
    const { post, get, state } = await serveShop(platform, { persistedOperations, batching: true });
    const trusted = [
      { id: 'relay' },
      { doc_id: 'relay' },
      { documentId: `sha256:${sha256(query)}` },
      BY_HASH,
      { query },
    ];
    for (const request of trusted) expect((await post(request)).body).toEqual(ANSWER);
    expect((await get({ documentId: 'relay' })).body).toEqual(ANSWER);

    const buy = 'mutation { buy }';
    for (const rest of [{}, { id: 'relay' }, BY_HASH, hashed(sha256(buy))]) {
      expect(await codeOf(post({ query: buy, ...rest }))).toBe('PERSISTED_QUERY_REQUIRED');
    }
    expect((await post([{ query: buy }])).body[0].errors).toHaveLength(1);
    for (const request of [hashed(sha256(buy)), { id: 'constructor' }]) {
      expect(await codeOf(post(request))).toBe('PERSISTED_QUERY_NOT_IN_LIST');
    }
    expect(state.purchases).toBe(0);
  });
});

describe('automatic persisted queries', () => {
  it('registers neither a wrong hash nor an invalid query', async () => {
    const { post } = await serveShop('express');
    expect(await codeOf(post({ query: '{ user }', ...BY_HASH }))).toBe('BAD_REQUEST');
    expect(await codeOf(post(BY_HASH))).toBe('PERSISTED_QUERY_NOT_FOUND');
    await post({ query: '{ nope }', ...hashed(sha256('{ nope }')) });
    expect(await codeOf(post(hashed(sha256('{ nope }'))))).toBe('PERSISTED_QUERY_NOT_FOUND');
    expect(await codeOf(post({ extensions: { persistedQuery: { version: 2 } } }))).toBe(
      'BAD_REQUEST',
    );
  });

  it.each([
    ['a Map', () => new Map()],
    ['a Keyv', () => new Keyv()],
    ["cache-manager's Cache", () => createCache()],
  ])('are shared between replicas through %s', async (_name, make) => {
    const options = { persistedQueryStore: make(), persistedOperations: { storeTimeoutMs: 5000 } };
    const [first, second] = [
      await serveShop('express', options),
      await serveShop('fastify', options),
    ];
    await first.post({ query, ...BY_HASH });
    expect((await second.post(BY_HASH)).body).toEqual(ANSWER);
  });

  it.each([
    [
      'throws',
      () => {
        throw new Error('Down');
      },
    ],
    ['rejects', () => Promise.reject(new Error('Down'))],
    ['stalls', () => new Promise(() => undefined)],
    ['holds another query', () => 'mutation { buy }'],
  ])('lose no request to a store that %s', async (_name, method) => {
    const { url } = await serveShop('express', {
      persistedQueryStore: { get: method, set: method },
    });
    const { ask, sent } = apollo(url);
    expect([await ask(), await ask()]).toEqual([ANSWER.data, ANSWER.data]);
    expect(sent).toEqual(['GET hash', 'POST text', 'GET hash']);
  });

  it('forget the oldest once memory is full', async () => {
    const { post } = await serveShop('express', { persistedOperations: { maxMemoryBytes: 2000 } });
    const [oldest, newest] = [query.padEnd(1200), query.padEnd(1201)];
    for (const text of [oldest, newest]) await post({ query: text, ...hashed(sha256(text)) });
    expect(await codeOf(post(hashed(sha256(oldest))))).toBe('PERSISTED_QUERY_NOT_FOUND');
    expect((await post(hashed(sha256(newest)))).body).toEqual(ANSWER);
  });

  it.each([
    [{ only: true }, 'would refuse every request'],
    [{ only: true, automatic: true, manifests: [{}] }, 'cannot be both only and automatic'],
    [{ manifests: ['missing.json'] }, 'missing.json: There is no such file'],
  ])('stop the app on %j', async (persistedOperations, message) => {
    await expect(serveShop('express', { persistedOperations })).rejects.toThrow(message);
  });
});
