import { interleave, type Pace } from '../harness/rounds.js';
import { Worker } from '../harness/worker.js';
import { formatBytes, formatTime } from '../report/format.js';

/** A figure, the one that it is held against, and how many times that one it may be. */
export interface Growth {
  readonly label: string;
  readonly base: number;
  readonly value: number;
  readonly format: (value: number) => string;
  readonly limit: number;
}

/** What ten times the work may cost. */
const TENFOLD_LIMIT = 13;
const FLAT_LIMIT = 1.1;
const COMPOSITION_ROUNDS = 3;

/** `scale` shortens the runs that measure memory. */
export const GROWTH: Record<string, (pace: Pace, scale: number) => Promise<Growth[]>> = {
  objects: async (pace) => [
    ...(await objects('list', 'list lookups', TENFOLD_LIMIT, pace)),
    ...(await objects('single', 'single lookups', TENFOLD_LIMIT, pace)),
    // Not a target: it shows what the machine's caches and V8's collector do to any executor.
    ...(await objects('unsplit', 'graphql-js, unsplit', Infinity, pace)),
  ],
  composition,
  planning: async (pace) => [
    await planning(2, pace),
    await planning(10, pace),
    await planning(50, pace),
  ],
  memory: (_, scale) =>
    Promise.all([memory(100_000 * scale, true), memory(1_000_000 * scale, false)]),
};

async function objects(
  form: string,
  name: string,
  limit: number,
  { rounds, roundMs, warmMs }: Pace,
): Promise<Growth[]> {
  using few = await Worker.start(['growth/objects', 'objects', form, 100]);
  using some = await Worker.start(['growth/objects', 'objects', form, 1000]);
  using many = await Worker.start(['growth/objects', 'objects', form, 10_000]);
  const each = (rounds: number, method: string, ...args: unknown[]) =>
    interleave(
      rounds,
      [few, some, many].map((worker) => () => worker.call<number>(method, ...args)),
    );

  await each(1, 'cpu', warmMs);
  const time = await each(rounds, 'cpu', roundMs);
  const bytes = await each(1, 'allocated');
  return ['100 and 1,000', '1,000 and 10,000'].flatMap((sizes, i) => [
    growth(`${name}, ${sizes} objects: CPU`, time.slice(i, i + 2), formatTime, limit),
    growth(`${name}, ${sizes} objects: bytes allocated`, bytes.slice(i, i + 2), formatBytes, limit),
  ]);
}

async function composition({ rounds }: Pace): Promise<Growth[]> {
  using theirs = await Worker.start(['growth/composition', 'toolsStitch']);
  using ours = await Worker.start(['growth/composition', 'ours']);
  const turns = [theirs, ours].map((worker) => () => worker.call<number>('cpu'));
  const time = await interleave(Math.min(rounds, COMPOSITION_ROUNDS), turns);
  const label = 'Composing 50 locations with 2,000 types: @graphql-tools/stitch, and this package';
  return [growth(label, time, formatTime, 1)];
}

async function planning(sharedBy: number, { rounds, roundMs, warmMs }: Pace): Promise<Growth> {
  using worker = await Worker.start(['growth/planning', 'planning', sharedBy]);
  const turns = (ms: number) =>
    [100, 1000].map((size) => () => worker.call<number>('cpu', size, ms));
  await interleave(1, turns(warmMs / 2));
  const time = await interleave(rounds, turns(roundMs / 2));
  const label = `Planning 100 and 1,000 fields, each in ${sharedBy} locations`;
  return growth(label, time, formatTime, TENFOLD_LIMIT);
}

async function memory(requests: number, distinct: boolean): Promise<Growth> {
  const count = Math.round(requests);
  using worker = await Worker.start(['growth/memory', 'memory']);
  const [first, ...later] = await worker.call<number[]>('sample', count, distinct);
  const what = `${count.toLocaleString('en')} ${distinct ? 'distinct operations' : 'requests'}`;
  const label = `Memory over ${what}: after a tenth, and the most since`;
  return growth(label, [first, Math.max(...later)], formatBytes, FLAT_LIMIT);
}

function growth(label: string, [base, value]: number[], format, limit: number): Growth {
  return { label, base, value, format, limit };
}
