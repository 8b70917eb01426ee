import { parse, validate } from 'graphql';
import { featuresOfAnswers } from './answer-features.js';
import { featuresOf, type Feature } from './features.js';
import type { GraphKind } from './graph/model.js';
import type { Operation } from './operations/generate-operation.js';
import { MODES, type Mode, type Sabotage } from './subjects.js';
import { Trial, type Disagreement } from './trial.js';

export interface RunOptions {
  /** Graphs take these kinds in turn. */
  readonly kinds: readonly GraphKind[];
  /** The first graph's seed. Each graph has the next. */
  readonly seed: number;
  readonly graphs: number;
  /** For each graph. */
  readonly operations: number;
  /** The index of the one operation to run. */
  readonly only?: number;
  /** The modes to run every operation in. Default: cold, and now and then one of the others. */
  readonly modes?: readonly Mode[];
  /** The run stops after this many failures. Default: 1. */
  readonly maxFailures?: number;
  readonly sabotage?: Sabotage;
  readonly onGraph?: (report: Report) => Promise<void>;
}

export interface Failure extends Partial<Disagreement> {
  readonly reason: string;
  readonly trial: Trial;
  readonly index?: number;
  readonly mode?: Mode;
}

export interface Report {
  graphs: number;
  operations: number;
  readonly runs: Map<Mode, number>;
  /** How many operations reached each feature. */
  readonly reached: Map<Feature, number>;
  readonly failures: Failure[];
}

/** Every operation runs cold. Of each ten, the first four also run in these modes. */
const SECOND_MODES: Mode[] = ['hot', 'shared cache', 'hot', 'reloaded'];

export async function runProperty(options: RunOptions): Promise<Report> {
  const { kinds, seed, graphs, operations, only, maxFailures = 1 } = options;
  const report: Report = {
    graphs: 0,
    operations: 0,
    runs: new Map(MODES.map((mode) => [mode, 0])),
    reached: new Map(featuresOf(kinds).map((feature) => [feature, 0])),
    failures: [],
  };
  const indexes = only === undefined ? [...Array(operations).keys()] : [only];

  while (report.graphs < graphs && report.failures.length < maxFailures) {
    const kind = kinds[report.graphs % kinds.length];
    const trial = new Trial(kind, seed + report.graphs++, options.sabotage);
    const reason = trial.compose();
    const failure = reason ? { trial, reason } : await runGraph(trial, indexes, options, report);
    if (failure) report.failures.push(failure);
    await options.onGraph?.(report);
  }
  return report;
}

export function unreached({ reached }: Report): Feature[] {
  return [...reached].filter(([, count]) => count === 0).map(([feature]) => feature);
}

async function runGraph(trial: Trial, indexes: number[], options: RunOptions, report: Report) {
  for (const index of indexes) {
    const operation = trial.operation(index);
    const expectations = await trial.oracle.expect(operation);
    const reached = new Set(operation.reached);
    report.operations++;

    const modes = options.modes ?? ['cold' as const, ...SECOND_MODES.slice(index % 10).slice(0, 1)];
    for (const mode of modes) {
      const { outcomes, disagreement } = await trial.run(operation, expectations, mode);
      if (disagreement) {
        assertValid(trial, operation, index);
        return { trial, index, mode, ...disagreement };
      }
      count(report.runs, mode);
      for (const { visit } of outcomes) visit.reached.forEach((feature) => reached.add(feature));
      if (mode === 'cold') featuresOfAnswers(operation, outcomes).forEach((it) => reached.add(it));
    }
    for (const feature of reached) count(report.reached, feature);
  }
  return undefined;
}

/** The engine validates each operation, so only one that it has refused can be in doubt. */
function assertValid({ oracle, kind, seed }: Trial, { query }: Operation, index: number): void {
  const [error] = validate(oracle.schema, parse(query));
  if (!error) return;
  const which = `Operation ${index} of ${kind} graph ${seed}`;
  throw new Error(`${which} is invalid, by a fault of the generator: ${error.message}\n${query}`);
}

function count<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
