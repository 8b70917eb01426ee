// Sends requests through two replicas while things break, and checks every answer.
// Usage: npm run soak -- [--requests 100000] [--max-seconds 3600]
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { startCluster, type Cluster } from './cluster.js';
import { FAULTS, type Fault } from './faults.js';
import { audit } from './probes.js';
import { Traffic } from './traffic.js';

const MIB = 2 ** 20;
/** What a replica may gain once its caches are full and its code is optimised. */
const MAX_GROWTH = 3 * MIB;

const { requests, maxSeconds } = readFlags();
setTimeout(
  () => stop(1, `FAILED: not done in ${maxSeconds} s (--max-seconds).`),
  maxSeconds * 1000,
);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop(1, 'Stopped.'));

const cluster = await startCluster();
const traffic = new Traffic(cluster.replicas.map(({ url }) => url));
const rounds = Math.min(10, Math.max(2, Math.floor(requests / 5000)));
const memory: number[][] = [];

for (let round = 1; round <= rounds; round++) {
  for (const [index, fault] of FAULTS.entries()) {
    const share = ((round - 1) * FAULTS.length + index + 1) / (rounds * FAULTS.length);
    await endure(fault, Math.round(requests * share) - traffic.counts.sent);
  }
  memory.push(await cluster.askReplicas('memory'));
  const sizes = memory.at(-1).map((bytes) => `${(bytes / MIB).toFixed(1)} MiB`);
  console.log(`round ${round}/${rounds}: ${traffic.counts.sent} requests, ${sizes.join(' and ')}`);
}

const ledger = cluster.readLedger();
const { repeated, missing } = audit(ledger, traffic.confirmedOrders);
const { sent, whole, partial, wrong, unanswered } = traffic.counts;
const warm = memory[Math.ceil(rounds * 0.3) - 1];
const growth = Math.max(...memory.at(-1).map((bytes, replica) => bytes - warm[replica]));
const problems = {
  'wrong answers': wrong,
  'unanswered requests': unanswered,
  'repeated mutations': repeated,
  'confirmed mutations that never ran': missing,
  'replicas whose memory grew': memory.at(-1).filter((bytes, at) => bytes - warm[at] > MAX_GROWTH)
    .length,
  'replicas that did not exit at shutdown': await countLingering(cluster),
};

console.log(
  `\n${sent} requests in ${Math.round(process.uptime())} s: ${whole} whole, ${partial} partial.`,
);
console.log(
  `${ledger.length} mutations ran, ${ledger.length - traffic.confirmedOrders.length} with the reply lost.`,
);
console.log(`Memory after warm-up changed by at most ${(growth / MIB).toFixed(1)} MiB.`);
for (const [problem, count] of Object.entries(problems)) console.log(`${count} ${problem}`);
const passed = Object.values(problems).every((count) => count === 0);
stop(passed ? 0 : 1, passed ? 'Passed.' : 'FAILED.');

/** A fault begins with requests in flight, and ends with more. */
async function endure(fault: Fault, count: number) {
  const [half, before] = [Math.floor(count / 2), traffic.counts.partial];
  traffic.faulty = fault.costs;
  await Promise.all([traffic.send(half), sleep(20).then(() => fault.begin(cluster))]);
  await traffic.send(count - half, Promise.resolve(fault.end(cluster)).then(cluster.untilWell));
  await cluster.untilWell();
  if (fault.costs && traffic.counts.partial === before) {
    stop(1, `FAILED: no request met the fault "${fault.name}". Send more.`);
  }
}

async function countLingering({ replicas }: Cluster) {
  const lingering = replicas.map(({ process: replica }) => {
    const exited = once(replica, 'exit').then(([code]) => code !== 0);
    replica.disconnect();
    return Promise.race([exited, sleep(10_000, true)]);
  });
  return (await Promise.all(lingering)).filter(Boolean).length;
}

function readFlags() {
  const usage = 'Usage: npm run soak -- [--requests 2000..10000000] [--max-seconds 1..86400]';
  try {
    const { values } = parseArgs({
      options: {
        requests: { type: 'string', default: '100000' },
        'max-seconds': { type: 'string', default: '3600' },
      },
    });
    const [requests, maxSeconds] = [Number(values.requests), Number(values['max-seconds'])];
    const within = (value, min, max) => Number.isInteger(value) && value >= min && value <= max;
    if (!within(requests, 2000, 1e7) || !within(maxSeconds, 1, 86_400)) stop(2, usage);
    return { requests, maxSeconds };
  } catch (error) {
    return stop(2, `${error.message}\n${usage}`);
  }
}

function stop(code: number, message: string): never {
  (code === 0 ? console.log : console.error)(message);
  process.exit(code);
}
