// The long run: `npm run test:property -- --help`.
import './production.js';
import { parseArgs } from 'node:util';
import { describeFailure } from './describe-failure.js';
import { GRAPH_KINDS } from './graph/model.js';
import { runProperty, unreached, type Report } from './run.js';
import { MODES } from './subjects.js';

const USAGE = `Runs random operations on random graphs, whole and split, and compares the answers.

  --graphs N        how many graphs (1000)
  --operations N    how many operations on each (100)
  --kind KIND       ${GRAPH_KINDS.join(', ')} (each in turn)
  --seed N          the first graph's seed (1)
  --only N          run only the operation with this index
  --mode MODE       ${MODES.join(', ')}; repeatable (cold, and a share in each other mode)
  --failures N      stop after this many graphs have failed (1)
  --features        count the features reached, and fail if one was not (on for 200 graphs or more)
  --brief           leave the schemas out of failures, and the counts out of the summary`;

/** A smaller run, such as a replay, cannot be expected to reach every feature. */
const GRAPHS_IN_A_FULL_RUN = 200;

function readOptions() {
  const text = (value?: string) => ({ type: 'string', default: value }) as const;
  const { values } = parseArgs({
    options: {
      graphs: text('1000'),
      operations: text('100'),
      seed: text('1'),
      failures: text('1'),
      only: text(),
      kind: text(),
      mode: { type: 'string', multiple: true },
      features: { type: 'boolean' },
      brief: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  const whole = (name: string) => {
    if (/^\d+$/.test(values[name])) return Number(values[name]);
    throw new Error(`--${name} takes a whole number, and got "${values[name]}".`);
  };
  const oneOf = <T extends string>(name: string, known: readonly T[], value: string): T => {
    if (known.includes(value as T)) return value as T;
    throw new Error(`--${name} takes one of ${known.join(', ')}, and got "${value}".`);
  };
  return {
    help: values.help,
    brief: values.brief,
    features: values.features,
    graphs: whole('graphs'),
    operations: whole('operations'),
    seed: whole('seed'),
    maxFailures: whole('failures'),
    only: values.only === undefined ? undefined : whole('only'),
    kinds: values.kind === undefined ? GRAPH_KINDS : [oneOf('kind', GRAPH_KINDS, values.kind)],
    modes: values.mode?.map((mode) => oneOf('mode', MODES, mode)),
  };
}

function summary({ graphs, operations, runs, failures }: Report): string {
  const modes = [...runs].map(([mode, count]) => `${count} ${mode}`).join(', ');
  const seconds = Math.round(process.uptime());
  return `${graphs} graphs, ${operations} operations (${modes}), ${failures.length} failed, ${seconds} s`;
}

async function main(options: ReturnType<typeof readOptions>): Promise<number> {
  let printed = 0;
  const onGraph = async (report: Report) => {
    for (const failure of report.failures.slice(printed)) {
      console.log(`${await describeFailure(failure, { schemas: !options.brief })}\n`);
    }
    printed = report.failures.length;
    if (report.graphs % 100 === 0 && report.graphs < options.graphs) console.error(summary(report));
  };
  const report = await runProperty({ ...options, onGraph });

  const isFull = report.graphs >= GRAPHS_IN_A_FULL_RUN && !options.modes;
  const checksFeatures = options.features || isFull;
  const missed = checksFeatures ? unreached(report) : [];
  if (checksFeatures && !options.brief) {
    for (const [feature, count] of report.reached) console.log(`${count}`.padStart(7), feature);
  }
  if (missed.length > 0) console.log(`Never reached: ${missed.join('; ')}`);
  console.log(summary(report));
  return report.failures.length + missed.length > 0 ? 1 : 0;
}

let options: ReturnType<typeof readOptions>;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exit(2);
}
if (options.help) console.log(USAGE);
else process.exitCode = await main(options);
