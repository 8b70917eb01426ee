import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, RedisServer } from '../redis/redis-server.js';
import { Child } from './child.js';

export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/** Redis, two remote locations and two replicas, all on loopback. None outlives this process. */
export async function startCluster() {
  const folder = mkdtempSync(join(tmpdir(), 'stitching-soak-'));
  const ledger = join(folder, 'ledger');
  writeFileSync(ledger, '');

  const started = [];
  process.once('exit', () => {
    for (const each of started) each.process?.kill('SIGKILL');
    rmSync(folder, { recursive: true });
  });
  const start = async <T extends { start() }>(server: T) => {
    started.push(server);
    await server.start();
    return server;
  };
  const child = async (script, settings) =>
    start(new Child(script, { ...settings, port: await freePort() }));

  const redis = await start(new RedisServer(await freePort()));
  const reviews = await child('service.js', { name: 'reviews', version: 1 });
  const orders = await child('service.js', { name: 'orders', ledger });
  const urls = { redis: redis.url, reviews: reviews.url, orders: orders.url };
  const replicas = [
    await child('replica.js', { platform: 'express', ...urls }),
    await child('replica.js', { platform: 'fastify', ...urls }),
  ];
  const askReplicas = (command) => Promise.all(replicas.map((replica) => replica.ask(command)));

  return {
    redis,
    reviews,
    orders,
    replicas,
    askReplicas,
    /** The token of each mutation, as often as it was carried out. */
    readLedger: () => readFileSync(ledger, 'utf8').split('\n').slice(0, -1),
    async untilWell() {
      for (let tries = 0; !(await askReplicas('isWell')).every(Boolean); tries++) {
        if (tries > 300) throw new Error('A location is back, but a replica does not see it.');
        await sleep(50);
      }
    },
  };
}
