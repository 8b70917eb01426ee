import { parseArgs } from 'node:util';
import { GROWTH } from './growth/growth.js';
import { SETTINGS } from './settings.js';
import { OPERATION_NAMES } from './shop/operations.js';

const SECTIONS = [...SETTINGS.map(({ id }) => id), ...Object.keys(GROWTH)];
const SUBJECTS = SETTINGS.flatMap(({ subjects }) => subjects.map(({ id }) => id));

export const USAGE = `Measures nestjs-stitching beside its peers.

  --section NAME      ${SECTIONS.join(', ')},
                      or growth for the last four; repeatable (all)
  --operation NAME    ${OPERATION_NAMES.join(', ')}; repeatable (all)
  --rounds N          rounds to take the median of (7)
  --round-ms N        one subject's time in one round (300)
  --warm-ms N         one subject's CPU time on one operation before the rounds (2000)
  --scale N           the share of the memory section's requests to send (1)
  --write             put the tables and the chart into docs/performance.md
  --check             exit with 1 if a target is missed
  --cpu-prof SUBJECT  profile one warm subject, and measure nothing else:
                      ${SETTINGS.map(({ subjects }) => subjects.map(({ id }) => id).join(', ')).join(`,\n${' '.repeat(22)}`)}`;

export type Options = ReturnType<typeof readOptions>;

export function readOptions() {
  const { values } = parseArgs({
    options: {
      section: { type: 'string', multiple: true, default: SECTIONS },
      operation: { type: 'string', multiple: true, default: OPERATION_NAMES },
      rounds: { type: 'string', default: '7' },
      'round-ms': { type: 'string', default: '300' },
      'warm-ms': { type: 'string', default: '2000' },
      scale: { type: 'string', default: '1' },
      'cpu-prof': { type: 'string' },
      write: { type: 'boolean' },
      check: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  const number = (name: string, least: number, most: number): number => {
    const value = Number(values[name]);
    if (value >= least && value <= most) return value;
    throw new Error(
      `--${name} takes a number from ${least} to ${most}, and got "${values[name]}".`,
    );
  };
  const sections = values.section.flatMap((name) =>
    name === 'growth' ? Object.keys(GROWTH) : name,
  );
  return {
    sections: sections.map((name) => oneOf('section', SECTIONS, name)),
    operations: values.operation.map((name) => oneOf('operation', OPERATION_NAMES, name)),
    profiled: values['cpu-prof'] && oneOf('cpu-prof', SUBJECTS, values['cpu-prof']),
    pace: {
      rounds: Math.round(number('rounds', 1, 100)),
      roundMs: number('round-ms', 1, 10_000),
      warmMs: number('warm-ms', 0, 60_000),
    },
    scale: number('scale', 0.001, 1),
    write: values.write,
    check: values.check,
    help: values.help,
  };
}

function oneOf<T extends string>(option: string, known: readonly T[], value: string): T {
  if (known.includes(value as T)) return value as T;
  throw new Error(`--${option} takes one of ${known.join(', ')}, and got "${value}".`);
}
