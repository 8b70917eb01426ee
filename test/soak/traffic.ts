import { createHash, randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { request } from 'undici';
import { judge, probeFor, type Probe } from './probes.js';

const CONCURRENCY = 16;
const PATIENCE_MS = 15_000;

/** Sends requests to the replicas at random, and checks each answer. */
export class Traffic {
  readonly counts = { sent: 0, whole: 0, partial: 0, wrong: 0, unanswered: 0 };
  readonly confirmedOrders: string[] = [];
  /** The location that is under a fault now. */
  faulty: string | undefined;

  constructor(private readonly urls: string[]) {}

  /** Sends `count` requests. Until `event` has happened it sends slowly, so as to be there for it. */
  async send(count: number, event?: Promise<unknown>) {
    let isSlow = event !== undefined;
    const work = async () => {
      while (count-- > 0) {
        await this.check(probeFor(this.counts.sent++));
        if (isSlow) await sleep(50);
      }
    };
    const workers = Array.from({ length: CONCURRENCY }, work);
    await Promise.all([...workers, event?.finally(() => (isSlow = false))]);
  }

  private async check(probe: Probe) {
    const answer = await this.ask(probe).catch((error) => error);
    const verdict = answer instanceof Error ? 'unanswered' : judge(probe, answer, this.faulty);
    if (probe.token && answer.data?.order) this.confirmedOrders.push(probe.token);
    if (++this.counts[verdict] <= 5 && (verdict === 'wrong' || verdict === 'unanswered')) {
      console.error(verdict, probe.query, probe.variables, answer.stack ?? JSON.stringify(answer));
    }
  }

  private async ask({ query, variables, persisted }: Probe) {
    const url = this.urls[randomInt(this.urls.length)];
    if (!persisted) return post(url, { query, variables });
    const sha256Hash = createHash('sha256').update(query).digest('hex');
    const byHash = { variables, extensions: { persistedQuery: { version: 1, sha256Hash } } };
    const answer = await post(url, byHash);
    const isUnknown = answer.errors?.[0].extensions?.code === 'PERSISTED_QUERY_NOT_FOUND';
    return isUnknown ? post(url, { ...byHash, query }) : answer;
  }
}

async function post(url: string, payload: object) {
  const { body } = await request(url, {
    method: 'POST',
    // A new name each time, which field usage must not keep.
    headers: {
      'content-type': 'application/json',
      'apollographql-client-name': `${Math.random()}`,
    },
    body: JSON.stringify(payload),
    headersTimeout: PATIENCE_MS,
    bodyTimeout: PATIENCE_MS,
  });
  return (await body.json()) as { data?; errors? };
}
