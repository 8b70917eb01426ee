import { stripIgnoredCharacters } from 'graphql';
import type { Failure } from './run.js';
import type { Disagreement } from './trial.js';

/** All that it takes to understand a failure, and to see it again. */
export async function describeFailure(failure: Failure, { schemas = true } = {}): Promise<string> {
  const { trial, index, mode } = failure;
  const smallest = failure.operation ? await trial.shrink(failure as Disagreement, mode) : failure;
  const { reason, operation, expected, actual } = smallest;
  const replay = [
    `npm run test:property -- --kind ${trial.kind} --seed ${trial.seed} --graphs 1`,
    operation && `--only ${index} --mode '${mode}'`,
  ];
  const locations = trial.servers.map(({ name, sdl, definition: { stitch } }) =>
    section(`Location ${name}`, [sdl, stitch && `stitch: ${JSON.stringify(stitch)}`]),
  );
  const calls = actual?.visit.calls.map(
    (it) => `${it.location}: ${stripIgnoredCharacters(it.query)} ${JSON.stringify(it.variables)}`,
  );
  const parts = [
    ...(schemas ? locations : []),
    section('Failure', [reason, replay.filter(Boolean).join(' ')]),
    operation &&
      section('Operation, shrunk', [operation.query, ...asLines(operation.variableSets)]),
    expected && section('One server', asLines(expected.answers)),
    actual && section(`Stitched, ${mode}`, asLines(actual.answers)),
    calls?.length > 0 && section('Calls', calls),
  ];
  return parts.filter(Boolean).join('\n\n');
}

const section = (title: string, lines: string[]) =>
  [`## ${title}`, ...lines.filter(Boolean)].join('\n');

const asLines = (values: unknown[]) => values.map((value) => JSON.stringify(value));
