import {
  getArgumentValues,
  getNullableType,
  isEnumType,
  isNonNullType,
  isScalarType,
  isSpecifiedScalarType,
  Kind,
  valueFromAST,
  type FieldNode,
  type GraphQLArgument,
  type GraphQLField,
  type ValueNode,
} from 'graphql';
import type { Variables } from '../../../request/request.js';

/** Gives a resolver's arguments, as a new object each time. */
export type ArgumentsOf = (variables: Variables) => Record<string, unknown>;

/** An argument that is one variable, or the same value on every run. */
interface SimpleArgument {
  readonly name: string;
  readonly variable?: string;
  readonly constant?: unknown;
}

/** Copies simple arguments directly, and leaves the rest, and every error, to graphql-js. */
export function compileArguments(
  definition: GraphQLField<unknown, unknown>,
  node: FieldNode,
): ArgumentsOf {
  if (definition.args.length === 0) return () => ({});
  const general: ArgumentsOf = (variables) => getArgumentValues(definition, node, variables);

  const simple: SimpleArgument[] = [];
  for (const argument of definition.args) {
    const given = node.arguments?.find(({ name }) => name.value === argument.name)?.value;
    if (!given && argument.defaultValue === undefined && !isNonNullType(argument.type)) continue;
    const source = simpleArgument(argument, given);
    if (source.variable === undefined && source.constant === undefined) return general;
    simple.push(source);
  }

  return (variables) => {
    const values: Record<string, unknown> = {};
    for (const { name, variable, constant } of simple) {
      if (variable !== undefined && !hasValue(variables, variable)) return general(variables);
      values[name] = variable === undefined ? constant : variables[variable];
    }
    return values;
  };
}

function simpleArgument(
  { name, type, defaultValue }: GraphQLArgument,
  given: ValueNode | undefined,
): SimpleArgument {
  if (!given) return { name, constant: defaultValue };
  if (given.kind === Kind.VARIABLE) return { name, variable: given.name.value };
  // Lists, objects and custom scalars are built anew on each call: a resolver may change them.
  const leaf = getNullableType(type);
  const isConstant = isEnumType(leaf) || (isScalarType(leaf) && isSpecifiedScalarType(leaf));
  return { name, constant: isConstant ? valueFromAST(given, type) : undefined };
}

function hasValue(variables: Variables, name: string): boolean {
  return Object.hasOwn(variables, name) && (variables[name] ?? null) !== null;
}
