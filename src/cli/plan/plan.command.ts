import { GraphQLError } from 'graphql';
import { isRecord } from '../../core/data.js';
import type { Plan } from '../../core/planning/plan.js';
import type { RequestInput, Variables } from '../../core/request/request.js';
import type { Supergraph } from '../../core/supergraph/supergraph.js';
import { checkProfile, parseArguments, type Command, type Outcome } from '../command.js';
import { FileError, printPosition, UsageError } from '../errors.js';
import { parseGraphQL, readSupergraphFile } from '../files/graphql-file.js';
import { readInput } from '../files/input.js';
import { parseJson } from '../files/json-file.js';
import { printMermaid } from './print-mermaid.js';
import { printTree } from './print-tree.js';

/** Shows the steps that would answer an operation. */
export const planCommand: Command = {
  summary: "Show an operation's plan, as a tree or as Mermaid.",
  help: `Usage: nestjs-stitching plan SUPERGRAPH OPERATION [options]

Plans the operation in a .graphql file ("-" for standard input). No location is called.

  --operation NAME   Which operation, if the file has several.
  --variables JSON   Values for @skip and @include: a JSON object, or a file with one.
  --profile NAME     Plan under this visibility profile.
  --format FORMAT    tree or mermaid. Default: tree.
  --json             Print the plan as JSON.

Exits with 1 if the operation is not valid in the graph.`,
  run: showPlan,
};

const printers = new Map([
  ['tree', printTree],
  ['mermaid', printMermaid],
]);

async function showPlan(args: readonly string[]): Promise<Outcome> {
  const { values, positionals } = parseArguments(args, {
    operation: { type: 'string' },
    variables: { type: 'string' },
    profile: { type: 'string' },
    format: { type: 'string' },
  });
  const [supergraphPath, operationPath, ...extra] = positionals;
  if (!supergraphPath || !operationPath || extra.length > 0) {
    throw new UsageError('Give a supergraph file and an operation file.');
  }
  const printPlan = printers.get(values.format ?? 'tree');
  if (!printPlan) throw new UsageError(`--format must be tree or mermaid, not "${values.format}".`);

  const supergraph = await readSupergraphFile(supergraphPath);
  checkProfile(supergraph, values.profile);
  const input = await readInput(operationPath);
  parseGraphQL(input);
  const variables = values.variables === undefined ? {} : await readVariables(values.variables);

  try {
    const plan = await planOffline(supergraph, {
      query: input.text,
      variables,
      operationName: values.operation,
      visibilityProfile: values.profile,
    });
    return { ok: true, text: printPlan(plan), json: { plan } };
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    if (error.extensions.code === 'OPERATION_RESOLUTION_FAILURE') {
      throw new UsageError(`${input.file}: ${error.message} Choose one with --operation.`);
    }
    if (error.extensions.code === 'BAD_USER_INPUT') {
      throw new UsageError(`${input.file}: ${error.message} Give its value with --variables.`);
    }
    const fault = { message: error.message, file: input.file, line: error.locations?.[0]?.line };
    return {
      ok: false,
      text: `${printPosition(fault)}: ${fault.message}`,
      json: { errors: [fault] },
      isDiagnostic: true,
    };
  }
}

async function readVariables(given: string): Promise<Variables> {
  const isInline = given.trimStart().startsWith('{');
  const data = parseJson(isInline ? { file: '--variables', text: given } : await readInput(given));
  if (isRecord(data.value)) return data.value;
  throw new FileError(data.positionOf([]), 'The variables must be a JSON object.');
}

async function planOffline(supergraph: Supergraph, input: RequestInput): Promise<Plan> {
  const { StitchingClient } = await import('../../core/client.js');
  const refuse = (): never => {
    throw new Error('Planning calls no location.');
  };
  const executables = Object.fromEntries(supergraph.locations.map((name) => [name, refuse]));
  return new StitchingClient({ supergraph, executables }).plan(input);
}
