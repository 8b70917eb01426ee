import { createClient } from '@keyv/redis';
import { Test } from '@nestjs/testing';
import { createHash } from 'node:crypto';
import { until } from '../core/executables/remote/service.js';
import { shop } from '../support/shop.js';
import { freePort, RedisServer } from './redis-server.js';
import { replicaModule } from './replica.module.js';

let redis: RedisServer;
let apps;

beforeEach(async () => {
  apps = [];
  redis = new RedisServer(await freePort());
  await redis.start();
});

afterEach(async () => {
  await redis.stop();
  await Promise.all(apps.map((app) => app.close()));
});

/** Starts a replica, and gives a function that posts to it. */
async function replica(options = {}) {
  const locations = Object.fromEntries(
    Object.entries(shop()).map(([name, schema]) => [name, { schema }]),
  );
  const imports = [replicaModule(redis.url, { locations, ...options })];
  const module = await Test.createTestingModule({ imports }).compile();
  const app = module.createNestApplication({ logger: false });
  apps.push(app);
  await app.listen(0, '127.0.0.1');
  const url = `${await app.getUrl()}/graphql`;
  const headers = { 'content-type': 'application/json' };
  return async (body) =>
    (await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) })).json();
}

/** Looks into Redis on a connection of its own. */
async function inRedis(look) {
  const client = await createClient({ url: redis.url }).connect();
  try {
    return await look(client);
  } finally {
    client.destroy();
  }
}

const keys = () => inRedis((client) => client.keys('*'));
const stored = (count) => until(async () => (await keys()).length === count);
const hashOf = (query) => ({
  persistedQuery: { version: 1, sha256Hash: createHash('sha256').update(query).digest('hex') },
});
const named = (name) => `query ${name} { product(id: "1") { name stock } }`;
const KETTLE = { data: { product: { name: 'Kettle', stock: 3 } } };
/** A busy machine must not turn a hit into a miss. */
const PATIENT = { planCacheTimeoutMs: 5000, persistedOperations: { storeTimeoutMs: 5000 } };

describe('two replicas with one Redis', () => {
  it('run a plan that the other stored', async () => {
    const [a, b] = [await replica(PATIENT), await replica(PATIENT)];
    expect(await a({ query: named('Original') })).toEqual(KETTLE);
    await stored(1);
    // A plan that was made afresh would not have this mark.
    await inRedis(async (client) => {
      const [key] = await client.keys('*');
      await client.set(key, (await client.get(key)).replace('Original', 'FromRedis'));
    });
    expect(await b({ query: named('Original'), extensions: { explain: true } })).toMatchObject({
      ...KETTLE,
      extensions: { explain: { plan: { name: 'FromRedis' } } },
    });
  });

  it('run a query that was persisted with the other', async () => {
    const [a, b] = [await replica(PATIENT), await replica(PATIENT)];
    const extensions = hashOf(named('Q'));
    expect((await b({ extensions })).errors[0].extensions.code).toBe('PERSISTED_QUERY_NOT_FOUND');
    expect(await a({ query: named('Q'), extensions })).toEqual(KETTLE);
    await stored(2);
    expect(await b({ extensions })).toEqual(KETTLE);
  });

  it('keep no request values there, and nothing for ever', async () => {
    const a = await replica(PATIENT);
    await a({
      query: 'query ($id: ID!) { product(id: $id) { stock } }',
      variables: { id: 'private' },
    });
    await stored(1);
    const [key] = await keys();
    expect(key + (await inRedis((client) => client.get(key)))).not.toContain('private');
    expect(await inRedis((client) => client.ttl(key))).toBeGreaterThan(0);
  });

  it.each([
    ['stopped', () => redis.stop()],
    ['frozen', () => redis.process.kill('SIGSTOP')],
  ])('keep answering with Redis %s', async (_, fault) => {
    const replicas = [await replica(), await replica()];
    for (const post of replicas)
      await post({ query: named('Known'), extensions: hashOf(named('Known')) });
    await fault();
    for (const post of replicas) {
      const extensions = hashOf(named('New'));
      expect(await post({ extensions: hashOf(named('Known')) })).toEqual(KETTLE);
      expect((await post({ extensions })).errors[0].extensions.code).toBe(
        'PERSISTED_QUERY_NOT_FOUND',
      );
      expect(await post({ query: named('New'), extensions })).toEqual(KETTLE);
    }
  });

  it('start without Redis, and use it once it is there', async () => {
    await redis.stop();
    const a = await replica();
    expect(await a({ query: named('Before') })).toEqual(KETTLE);
    await redis.start();
    let attempt = 0;
    await until(async () => {
      expect(await a({ query: named(`After${attempt++}`) })).toEqual(KETTLE);
      return (await keys()).length > 0;
    });
  });
});
