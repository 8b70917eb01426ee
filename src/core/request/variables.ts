import { getVariableValues, Kind, type GraphQLError } from 'graphql';
import { isRecord } from '../data.js';
import type { SupergraphModel } from '../supergraph/model.js';
import { checkComplexity } from './limits/complexity.js';
import type { ResolvedLimits } from './limits/limits.js';
import { checkVariables } from './limits/variables.js';
import type { PreparedOperation } from './operations.js';
import { Refusal } from './refusal.js';
import type { Variables } from './request.js';

/** The result of `getVariableValues` in graphql 16, or in 17. */
interface Coercion {
  readonly errors?: readonly GraphQLError[];
  readonly coerced?: Variables;
  readonly variableValues?: { readonly coerced: Variables };
}

const MAX_ERRORS = { maxErrors: 50 };

/** Checks a request's variables against the operation and the limits. */
export function coerceVariables(
  prepared: PreparedOperation,
  given: Variables,
  limits: ResolvedLimits,
): Variables {
  if (!isRecord(given)) throw new Refusal('BAD_REQUEST', 'The variables must be an object.');
  checkVariables(given, limits);
  const variables = prepared.coerce?.(given) ?? coerceOrRefuse(prepared, given);
  checkComplexity(prepared.schema, prepared.document, prepared.operation, variables, limits);
  return variables;
}

function coerceOrRefuse({ schema, operation }: PreparedOperation, given: Variables): Variables {
  const coercion: Coercion = getVariableValues(
    schema,
    operation.variableDefinitions ?? [],
    given,
    MAX_ERRORS,
  );
  if (coercion.errors) throw new Refusal('BAD_USER_INPUT', coercion.errors);
  return coercion.coerced ?? coercion.variableValues!.coerced;
}

/**
 * Valid variables go to locations as the client wrote them. Only where locations dispute a default
 * value are the defaults filled in first, from the whole schema: a hidden input field has one too.
 */
export function variablesToSend(
  { schema, disputedDefaults }: SupergraphModel,
  prepared: PreparedOperation,
  given: Variables,
): Variables {
  if (disputedDefaults.size === 0) return given;
  const coerced =
    (schema === prepared.schema && prepared.coerce?.(given)) ||
    coerceOrRefuse({ ...prepared, schema }, given);
  // One that the client left out stays out: its default is in the document, digit for digit.
  return Object.fromEntries(Object.entries(coerced).filter(([name]) => Object.hasOwn(given, name)));
}

/** Enough of the variables to plan with: those that were given, and the defaults of the rest. */
export function coerceConditions({ operation }: PreparedOperation, given: Variables): Variables {
  const defaults = (operation.variableDefinitions ?? []).flatMap(({ variable, defaultValue }) =>
    defaultValue?.kind === Kind.BOOLEAN ? [[variable.name.value, defaultValue.value] as const] : [],
  );
  return { ...Object.fromEntries(defaults), ...given };
}
