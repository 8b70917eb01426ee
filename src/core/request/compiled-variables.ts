import {
  coerceInputValue,
  isInputObjectType,
  isInputType,
  isListType,
  isNonNullType,
  typeFromAST,
  valueFromAST,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLSchema,
  type VariableDefinitionNode,
} from 'graphql';
import { emptyRecord, setOwn, type Data } from '../data.js';
import type { Variables } from './request.js';

/** Gives the internal form of an input value. Throws if the value is wrong. */
type Coerce = (value: unknown) => unknown;

/** Coerces an operation's variables. If they are wrong it gives nothing, and graphql-js must say why. */
export type CoerceVariables = (inputs: Variables) => Variables | undefined;

/** Coerces variables as graphql 16 does, without asking again of each value what its type is. */
export function compileVariables(
  schema: GraphQLSchema,
  definitions: readonly VariableDefinitionNode[],
): CoerceVariables {
  const variables = definitions.map((definition) => compileVariable(schema, definition));
  return (inputs) => {
    try {
      const coerced = emptyRecord(variables.length);
      for (const coerceInto of variables) coerceInto(coerced, inputs);
      return coerced;
    } catch {
      return undefined;
    }
  };
}

function compileVariable(
  schema: GraphQLSchema,
  { variable, type: typeNode, defaultValue }: VariableDefinitionNode,
): (coerced: Data, inputs: Variables) => void {
  const name = variable.name.value;
  const type = typeFromAST(schema, typeNode);
  if (!isInputType(type)) return refuse;
  const coerce = coercerOf(type);
  const required = isNonNullType(type);
  return (coerced, inputs) => {
    if (Object.hasOwn(inputs, name)) setOwn(coerced, name, coerce(inputs[name]));
    else if (defaultValue) setOwn(coerced, name, valueFromAST(defaultValue, type));
    else if (required) refuse();
  };
}

function coercerOf(type: GraphQLInputType): Coerce {
  const coerce = presentCoercerOf(isNonNullType(type) ? type.ofType : type);
  const absent = isNonNullType(type) ? refuse : () => null;
  return (value) => (value === null || value === undefined ? absent() : coerce(value));
}

function presentCoercerOf(type: GraphQLInputType): Coerce {
  const general: Coerce = (value) => coerceInputValue(value, type);
  if (isListType(type)) {
    const coerceItem = coercerOf(type.ofType);
    return (value) =>
      Array.isArray(value) ? [...(value as unknown[])].map(coerceItem) : general(value);
  }
  if (isInputObjectType(type)) return type.isOneOf ? general : objectCoercerOf(type);
  if (isNonNullType(type)) return general;
  return (value) => {
    const parsed: unknown = type.parseValue(value);
    return parsed === undefined ? refuse() : parsed;
  };
}

function objectCoercerOf(type: GraphQLInputObjectType): Coerce {
  const definitions = type.getFields();
  const compileFields = (): [string, Coerce, unknown, boolean][] =>
    Object.values(definitions).map(({ name, type, defaultValue }) => [
      name,
      coercerOf(type),
      defaultValue,
      isNonNullType(type),
    ]);
  // Compiled on first use, since an input type may contain itself.
  let fields: ReturnType<typeof compileFields> | undefined;

  return (value) => {
    if (typeof value !== 'object' || Array.isArray(value)) return refuse();
    const input = value as Variables;
    const coerced: Record<string, unknown> = {};
    for (const [name, coerce, defaultValue, required] of (fields ??= compileFields())) {
      const given = input[name];
      if (given !== undefined) coerced[name] = coerce(given);
      else if (defaultValue !== undefined) coerced[name] = defaultValue;
      else if (required) refuse();
    }
    return Object.keys(input).every((name) => name in definitions) ? coerced : refuse();
  };
}

function refuse(): never {
  throw new TypeError('The value does not fit its type.');
}
