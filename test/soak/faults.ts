import type { Cluster } from './cluster.js';

/** Something that goes wrong under load, and is then put right. */
export interface Fault {
  readonly name: string;
  /** The one location whose fields may be null meanwhile. With none, every answer must be whole. */
  readonly costs?: string;
  begin(cluster: Cluster): unknown;
  end(cluster: Cluster): unknown;
}

const killed = (location: 'reviews' | 'orders'): Fault => ({
  name: `${location} killed`,
  costs: location,
  begin: (cluster) => cluster[location].kill(),
  end: (cluster) => cluster[location].start(),
});

async function upgrade({ reviews, replicas, askReplicas }: Cluster) {
  const version = (reviews.settings.version = Number(reviews.settings.version) + 1);
  await reviews.ask('upgrade', version);
  if (!(await askReplicas('reload')).every(Boolean)) throw new Error('A reload changed nothing.');
  for (const { url } of replicas) {
    const reply = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: `{ v${version} }` }),
    });
    if (!('data' in ((await reply.json()) as object)))
      throw new Error('The old graph still serves.');
  }
}

/** One round. It ends with faults that may cost nothing, which shows that the others have healed. */
export const FAULTS: readonly Fault[] = [
  killed('reviews'),
  killed('orders'),
  {
    name: 'reviews frozen',
    costs: 'reviews',
    begin: ({ reviews }) => reviews.process.kill('SIGSTOP'),
    end: ({ reviews }) => reviews.process.kill('SIGCONT'),
  },
  {
    name: 'orders losing replies',
    costs: 'orders',
    begin: ({ orders }) => orders.ask('lose', true),
    end: ({ orders }) => orders.ask('lose', false),
  },
  { name: 'Redis stopped', begin: ({ redis }) => redis.stop(), end: ({ redis }) => redis.start() },
  { name: 'graph reloaded', begin: upgrade, end: upgrade },
];
