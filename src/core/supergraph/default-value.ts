import { valueFromASTUntyped, type ConstValueNode } from 'graphql';

/** An argument or input field, or its config. graphql 17 keeps a default under `default`. */
export interface Defaulted {
  readonly defaultValue?: unknown;
  readonly default?: { readonly value?: unknown; readonly literal?: ConstValueNode };
}

/** The default of an argument or input field, or `undefined` if it has none. */
export function defaultValueOf(input: Defaulted): unknown {
  if (!input.default) return input.defaultValue;
  const { literal, value } = input.default;
  return literal ? valueFromASTUntyped(literal) : value;
}
