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
import type { Variables } from '../../../request/request.js';

/** Gives the internal form of an input value. Throws if the value is wrong. */
type Coerce = (value: unknown) => unknown;

/** Coerces variables as graphql-js does, without asking again of each key what its type is. */
export function compileVariables(
  schema: GraphQLSchema,
  definitions: readonly VariableDefinitionNode[],
): (inputs: Variables) => Variables | undefined {
  const variables = definitions.map((definition) => compileVariable(schema, definition));
  return (inputs) => {
    try {
      const entries: [string, unknown][] = [];
      for (const variable of variables) {
        const entry = variable(inputs);
        if (entry) entries.push(entry);
      }
      return Object.fromEntries(entries);
    } catch {
      return undefined;
    }
  };
}

function compileVariable(
  schema: GraphQLSchema,
  { variable, type: typeNode, defaultValue }: VariableDefinitionNode,
): (inputs: Variables) => [string, unknown] | undefined {
  const name = variable.name.value;
  const type = typeFromAST(schema, typeNode);
  if (!isInputType(type)) return refuse;
  const coerce = coercerOf(type);
  const required = isNonNullType(type);
  return (inputs) => {
    if (Object.hasOwn(inputs, name)) return [name, coerce(inputs[name])];
    if (defaultValue) return [name, valueFromAST(defaultValue, type)];
    return required ? refuse() : undefined;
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
