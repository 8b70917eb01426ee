import { execute, parse, validate, type DocumentNode, type GraphQLSchema } from 'graphql';
import { cpuPerRun } from '../harness/cpu.js';
import { OPERATIONS, VARIANTS, type OperationName } from '../shop/operations.js';
import { PARTS, locationSchemas, lookupName, wholeSchema } from '../shop/schemas.js';
import { clientOver } from './client.js';

type Execute = (query: string, variables: Record<string, unknown>) => unknown;

export function graphqlJs() {
  return callable(parsedOnce(wholeSchema(), execute));
}

export function ours() {
  const client = clientOver(locationSchemas());
  return callable((query, variables) => client.execute({ query, variables, context: {} }));
}

export async function toolsStitch() {
  const { stitchSchemas } = await import('@graphql-tools/stitch');
  const { normalizedExecutor } = await import('@graphql-tools/executor');
  const subschemas = Object.entries(locationSchemas()).map(([location, schema]) => {
    const types = Object.keys(PARTS[location].finders);
    const merge = types.map((type) => [type, batchedMerge(lookupName(location, type))]);
    return { schema, batch: true, merge: Object.fromEntries(merge) };
  });
  return callable(parsedOnce(stitchSchemas({ subschemas }), normalizedExecutor));
}

/** How @graphql-tools/stitch is told of a list lookup by `id`. */
export function batchedMerge(fieldName: string) {
  return {
    fieldName,
    selectionSet: '{ id }',
    key: ({ id }) => id,
    argsFromKeys: (ids) => ({ ids }),
  };
}

/** Parses and validates each text once. Each request has a new context, and so new data loaders. */
function parsedOnce(schema: GraphQLSchema, run): Execute {
  const documents = new Map<string, DocumentNode>();
  return (query, variableValues) => {
    let document = documents.get(query);
    if (!document) {
      documents.set(query, (document = parse(query)));
      const [error] = validate(schema, document);
      if (error) throw error;
    }
    return run({ schema, document, variableValues, contextValue: {} });
  };
}

function callable(run: Execute) {
  return {
    async ask(query: string, variables) {
      const start = performance.now();
      const result = await run(query, variables);
      return { result, elapsedMs: performance.now() - start };
    },
    run(operation: OperationName, durationMs: number) {
      const { query, variables } = OPERATIONS[operation];
      return cpuPerRun(durationMs, async (serial) => {
        const { errors } = (await run(query, variables(serial % VARIANTS))) as { errors?: Error[] };
        if (errors) throw errors[0];
      });
    },
  };
}
