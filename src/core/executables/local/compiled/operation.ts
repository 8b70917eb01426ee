/**
 * An executor for documents that run often. It settles once what graphql-js works out for each
 * value (fields, types, arguments), and otherwise takes the same steps in the same order, down to
 * the chain of promises, because that order decides which errors a result has.
 *
 *   operation ─▶ selection ─▶ field ─▶ position ─▶ list, leaf, or the next selection
 */
import {
  getOperationAST,
  Kind,
  OperationTypeNode,
  versionInfo,
  visit,
  type DocumentNode,
  type ExecutionResult,
  type FragmentDefinitionNode,
  type GraphQLSchema,
} from 'graphql';
import { isPromise, type MaybePromise } from '../../../maybe-promise.js';
import { compileVariables } from '../../../request/compiled-variables.js';
import type { Variables } from '../../../request/request.js';
import { Run, type Scope } from './run.js';
import { compileFields, inParallel, inSeries } from './selection.js';

/** Runs an operation. If the variables are wrong it gives nothing, and graphql-js must say why. */
export type CompiledOperation = (
  variables: Variables,
  context: unknown,
) => MaybePromise<ExecutionResult> | undefined;

/** Compiles a document's operation, unless its results could then differ from graphql-js's. */
export function compileOperation(
  schema: GraphQLSchema,
  document: DocumentNode,
): CompiledOperation | undefined {
  // graphql 17 gives resolvers another `info`, and orders its errors differently.
  if (versionInfo.major !== 16 || hasVariableConditions(document)) return undefined;
  const operation = getOperationAST(document);
  const rootType = operation && schema.getRootType(operation.operation);
  if (!operation || !rootType) return undefined;

  const fragments = fragmentsOf(document);
  const scope: Scope = { schema, operation, fragments, selects: new Map(), generated: new Map() };
  const coerce = compileVariables(schema, operation.variableDefinitions ?? []);
  const fields = compileFields(scope, rootType, [operation.selectionSet]);
  const select =
    operation.operation === OperationTypeNode.MUTATION ? inSeries(fields) : inParallel(fields);

  return (inputs, context) => {
    const variables = coerce(inputs);
    if (!variables) return undefined;
    const run = new Run(variables, context);
    try {
      const data = select(run, undefined, undefined);
      if (!isPromise(data)) return run.result(data);
      return data.then(
        (settled) => run.result(settled),
        (error) => run.failure(error),
      );
    } catch (error) {
      return run.failure(error);
    }
  };
}

/** Whether the fields to run depend on the variables. The planner settles these beforehand. */
function hasVariableConditions(document: DocumentNode): boolean {
  let found = false;
  visit(document, {
    Directive({ name, arguments: args }) {
      if (name.value !== 'skip' && name.value !== 'include') return;
      found ||= args?.[0]?.value.kind !== Kind.BOOLEAN;
    },
  });
  return found;
}

function fragmentsOf(document: DocumentNode): Record<string, FragmentDefinitionNode> {
  const fragments = Object.create(null) as Record<string, FragmentDefinitionNode>;
  for (const node of document.definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments[node.name.value] = node;
  }
  return fragments;
}
