// The two ways to give a subject work: by calls in its own process, and over HTTP from this one.
import { Client } from 'undici';
import { CONNECTIONS, OPERATIONS, VARIANTS, type OperationName } from '../shop/operations.js';
import type { Worker } from './worker.js';

const MAX_REQUESTS_PER_ROUND = 200_000;

export interface Reply {
  readonly result: unknown;
  readonly elapsedMs: number;
}

export interface Round {
  /** The subject's CPU time for one operation. */
  readonly cpuMs: number;
  readonly latenciesMs: number[];
}

export interface Driver {
  ask(query: string, variables: object): Promise<Reply>;
  run(operation: OperationName, durationMs: number): Promise<Round>;
  close(): Promise<unknown>;
}

export async function callDriver(worker: Worker): Promise<Driver> {
  return {
    ask: (query, variables) => worker.call('ask', query, variables),
    run: async (...args) => ({ cpuMs: await worker.call('run', ...args), latenciesMs: [] }),
    close: async () => undefined,
  };
}

export async function httpDriver(worker: Worker): Promise<Driver> {
  const { origin, pathname: path } = new URL(await worker.call('url'));
  const clients = Array.from({ length: CONNECTIONS }, () => new Client(origin));

  async function post(client: Client, body: string) {
    const start = performance.now();
    const headers = { 'content-type': 'application/json', accept: 'application/json' };
    const response = await client.request({ path, method: 'POST', headers, body });
    const reply = Buffer.from(await response.body.arrayBuffer());
    const elapsedMs = performance.now() - start;
    if (response.statusCode !== 200 || reply.includes('"errors"')) {
      throw new Error(`Status ${response.statusCode}: ${reply.subarray(0, 500)}`);
    }
    return { reply, elapsedMs };
  }

  return {
    async ask(query, variables) {
      const { reply, elapsedMs } = await post(clients[0], JSON.stringify({ query, variables }));
      return { result: JSON.parse(String(reply)), elapsedMs };
    },

    async run(operation, durationMs) {
      const { query, variables } = OPERATIONS[operation];
      const bodies = Array.from({ length: VARIANTS }, (_, variant) =>
        JSON.stringify({ query, variables: variables(variant) }),
      );
      const latenciesMs: number[] = [];
      const before = await worker.call<number>('cpuMs');
      const end = performance.now() + durationMs;
      // A connection keeps to its own variants, so no two requests in flight are alike.
      const load = clients.map(async (client, variant) => {
        do {
          latenciesMs.push((await post(client, bodies[variant])).elapsedMs);
          variant = (variant + CONNECTIONS) % VARIANTS;
        } while (performance.now() < end && latenciesMs.length < MAX_REQUESTS_PER_ROUND);
      });
      await Promise.all(load);
      const spent = (await worker.call<number>('cpuMs')) - before;
      return { cpuMs: spent / latenciesMs.length, latenciesMs };
    },

    close: () => Promise.all(clients.map((client) => client.destroy())),
  };
}
