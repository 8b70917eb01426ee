import { isDeepStrictEqual } from 'node:util';
import { graphqlSync } from 'graphql';
import type { Driver } from './harness/drivers.js';
import { interleave, median, percentile, type Pace } from './harness/rounds.js';
import { Worker } from './harness/worker.js';
import type { Setting, Subject } from './settings.js';
import { OPERATIONS, VARIANTS, renamed, type OperationName } from './shop/operations.js';
import { wholeSchema } from './shop/schemas.js';

const UNCACHED_REQUESTS = 7;
const MAX_WARM_TURNS = 16;

/** One subject's figures for one operation, in milliseconds. */
export interface Figures {
  readonly cpu: number;
  /** Over HTTP only. */
  readonly p99?: number;
  /** The latency of an operation that the warm process has not seen. */
  readonly uncached: number;
}

export interface Comparison {
  readonly setting: Setting;
  readonly operations: OperationName[];
  /** By subject and operation. */
  readonly figures: Record<string, Partial<Record<OperationName, Figures>>>;
  /** By subject, the latency of the first request that its process ever got. */
  readonly first: Record<string, number>;
}

export interface Running extends Subject {
  readonly worker: Worker;
  readonly driver: Driver;
}

export function compare(setting: Setting, operations: OperationName[], pace: Pace) {
  return withSubjects(setting, setting.subjects, async (subjects): Promise<Comparison> => {
    const first = {};
    for (const subject of subjects) first[subject.id] = await askChecked(subject, operations[0], 0);

    // All operations are warm before any is measured, as in a server that has met them all.
    for (const operation of operations) {
      for (const subject of subjects) await warmUp(subject, operation, pace);
    }

    const figures = Object.fromEntries(subjects.map(({ id }) => [id, {}]));
    for (const operation of operations) {
      const latencies = subjects.map((): number[][] => []);
      const turns = subjects.map(({ driver }, index) => async () => {
        const { cpuMs, latenciesMs } = await driver.run(operation, pace.roundMs);
        latencies[index].push(latenciesMs);
        return cpuMs;
      });
      for (const [index, cpu] of (await interleave(pace.rounds, turns)).entries()) {
        figures[subjects[index].id][operation] = {
          cpu,
          p99: percentile(latencies[index].flat(), 0.99),
        };
      }
    }

    // Last, since new documents disturb what the compiler has learnt.
    for (const operation of operations) {
      for (const subject of subjects) {
        figures[subject.id][operation].uncached = await askUncached(subject, operation);
      }
    }
    return { setting, operations, figures, first };
  });
}

/** Starts the subjects, and whatever stands behind them, for as long as `work` takes. */
export async function withSubjects<T>(
  setting: Setting,
  subjects: Subject[],
  work: (running: Running[]) => Promise<T>,
): Promise<T> {
  using subgraphs = setting.usesSubgraphs
    ? await Worker.start(['shop/subgraphs', 'startSubgraphs'])
    : undefined;
  const extra = subgraphs ? [await subgraphs.call('supergraph')] : [];
  const running: Running[] = [];
  try {
    for (const subject of subjects) {
      const worker = await Worker.start([...subject.entry, ...extra]);
      running.push({ ...subject, worker, driver: await setting.driver(worker) });
    }
    return await work(running);
  } finally {
    for (const { worker, driver } of running) {
      await driver.close();
      worker[Symbol.dispose]();
    }
  }
}

/** Runs an operation until it is warm, and then checks its answer for every set of variables. */
export async function warmUp(subject: Running, operation: OperationName, { warmMs }: Pace) {
  // Counted in the subject's CPU time, of which a busy machine gives less in a second.
  const cpuMs = () => subject.worker.call<number>('cpuMs');
  const warm = (await cpuMs()) + warmMs;
  for (let turn = 0; turn < MAX_WARM_TURNS && (await cpuMs()) < warm; turn++) {
    await subject.driver.run(operation, warmMs / 4);
  }
  for (let variant = 0; variant < VARIANTS; variant++)
    await askChecked(subject, operation, variant);
}

async function askUncached(subject: Running, operation: OperationName): Promise<number> {
  const latencies = [];
  for (let serial = 0; serial < UNCACHED_REQUESTS; serial++) {
    const query = renamed(OPERATIONS[operation].query, serial);
    latencies.push(await askChecked(subject, operation, serial, query));
  }
  return median(latencies);
}

const schema = wholeSchema();
const answers = new Map<string, unknown>();

/** The latency of one request, whose answer must be that of graphql-js on the unsplit schema. */
async function askChecked(
  { label, driver }: Running,
  operation: OperationName,
  variant: number,
  query = OPERATIONS[operation].query,
): Promise<number> {
  const variableValues = OPERATIONS[operation].variables(variant);
  const key = `${operation} ${variant}`;
  if (!answers.has(key)) {
    const answer = graphqlSync({ schema, source: query, variableValues });
    if (answer.errors) throw answer.errors[0];
    answers.set(key, JSON.parse(JSON.stringify(answer)));
  }
  const { result, elapsedMs } = await driver.ask(query, variableValues);
  if (isDeepStrictEqual(result, answers.get(key))) return elapsedMs;
  throw new Error(`${label} answers ${operation} wrongly: ${JSON.stringify(result).slice(0, 500)}`);
}
