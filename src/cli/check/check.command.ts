import type { GraphQLSchema } from 'graphql';
import { checkProfile, parseArguments, type Command, type Outcome } from '../command.js';
import { UsageError, type FilePosition } from '../errors.js';
import { readSupergraphFile } from '../files/graphql-file.js';
import { findChangedTypes, findInvalid, type Breakage } from './broken-operations.js';
import { readConsumer, type ConsumerOperation } from './consumers.js';
import { printReport, type OperationFault } from './report.js';
import { findChanges } from './schema-changes.js';

/** Finds what a new supergraph would break. */
export const checkCommand: Command = {
  summary: 'Find breaking changes, and the operations that they break.',
  help: `Usage: nestjs-stitching check OLD NEW [options]
       nestjs-stitching check SUPERGRAPH --operations PATH [options]

Compares two supergraph files, or checks operations against one.

  --operations [NAME=]PATH   A consumer's operations: a .graphql file, an Apollo or Relay manifest,
                             or a folder of them. Repeatable.
  --allow-unused             Pass breaking changes that break none of the operations.
  --profile NAME             Check only what this visibility profile sees.
  --json                     Print the result as JSON.

Exits with 1 if a change is breaking or an operation breaks.`,
  run: check,
};

async function check(args: readonly string[]): Promise<Outcome> {
  const { values, positionals } = parseArguments(args, {
    operations: { type: 'string', multiple: true },
    'allow-unused': { type: 'boolean' },
    profile: { type: 'string' },
  });
  const { operations: consumers = [], 'allow-unused': allowUnused, profile } = values;
  const [firstPath, secondPath, ...extra] = positionals;
  if (!firstPath || extra.length > 0 || (!secondPath && consumers.length === 0)) {
    throw new UsageError('Give two supergraph files, or one with --operations.');
  }
  if (allowUnused && consumers.length === 0)
    throw new UsageError('--allow-unused needs --operations.');

  const before = await readSupergraphFile(firstPath);
  const after = secondPath ? await readSupergraphFile(secondPath) : before;
  checkProfile(before, profile);
  const operations = (await Promise.all(consumers.map(readConsumer))).flat();

  const changes = findChanges(before, after, profile);
  const isServed = profile === undefined || after.profiles.includes(profile);
  const faults = isServed
    ? checkOperations(operations, before.schemaFor(profile), after.schemaFor(profile))
    : { broken: [], alreadyInvalid: [] };

  const report = { ...changes, ...faults, operations: isServed ? operations.length : 0 };
  // Each request under a removed profile fails, whatever it selects.
  const changesPass = changes.breaking.every(
    ({ code }) => allowUnused && code !== 'PROFILE_REMOVED',
  );
  return { ok: changesPass && faults.broken.length === 0, text: printReport(report), json: report };
}

function checkOperations(
  operations: readonly ConsumerOperation[],
  before: GraphQLSchema,
  after: GraphQLSchema,
): { broken: OperationFault[]; alreadyInvalid: OperationFault[] } {
  const broken: OperationFault[] = [];
  const alreadyInvalid: OperationFault[] = [];
  for (const operation of operations) {
    const { document } = operation;
    // Clients' own directives, such as @client, are invalid before and after, and break nothing.
    const old = before === after ? [] : findInvalid(document, before, before);
    const wasInvalid = ({ node, message }: Breakage): boolean =>
      old.some(
        (each) =>
          each.node === node && withoutSuggestion(each.message) === withoutSuggestion(message),
      );
    for (const breakage of [
      ...findInvalid(document, after, before),
      ...findChangedTypes(document, before, after),
    ]) {
      (wasInvalid(breakage) ? alreadyInvalid : broken).push(describe(operation, breakage));
    }
  }
  return { broken, alreadyInvalid };
}

function withoutSuggestion(message: string): string {
  return message.replace(/ Did you mean .*/, '');
}

function describe(
  { consumer, name, id, position }: ConsumerOperation,
  { coordinate, message, node }: Breakage,
): OperationFault {
  const inFile: FilePosition | undefined =
    id === undefined && node?.loc
      ? { file: node.loc.source.name, line: node.loc.startToken.line }
      : undefined;
  return { consumer, operation: name, id, coordinate, message, ...(inFile ?? position) };
}
