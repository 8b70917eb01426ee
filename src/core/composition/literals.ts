import {
  Kind,
  print,
  valueFromASTUntyped,
  type ConstDirectiveNode,
  type ConstValueNode,
} from 'graphql';
import { nameNode } from '../supergraph/type-nodes.js';

/** A JSON value as a literal. With no type to go by, every string stays a string. */
export function untypedLiteral(value: unknown): ConstValueNode {
  switch (typeof value) {
    case 'string':
      return { kind: Kind.STRING, value };
    case 'boolean':
      return { kind: Kind.BOOLEAN, value };
    case 'bigint':
    case 'number': {
      const text = String(value);
      if (!/\d/.test(text)) throw new TypeError(`GraphQL has no literal for ${text}.`);
      return { kind: /^-?\d+$/.test(text) ? Kind.INT : Kind.FLOAT, value: text };
    }
    case 'undefined':
    case 'object':
      if (value === null || value === undefined) return { kind: Kind.NULL };
      if (Array.isArray(value)) return { kind: Kind.LIST, values: value.map(untypedLiteral) };
      if (hasToJson(value)) return untypedLiteral(value.toJSON());
      return objectLiteral(value, untypedLiteral);
    default:
      throw new TypeError(`GraphQL has no literal for a ${typeof value}.`);
  }
}

function hasToJson(value: object): value is { toJSON(): unknown } {
  return 'toJSON' in value && typeof value.toJSON === 'function';
}

/** An object as a literal, without its undefined properties. */
export function objectLiteral(
  object: object,
  convert: (value: unknown, name: string) => ConstValueNode,
): ConstValueNode {
  const entries = Object.entries(object).filter(([, value]) => value !== undefined);
  return {
    kind: Kind.OBJECT,
    fields: entries.map(([name, value]) => {
      if (!/^[_a-z]\w*$/i.test(name)) {
        throw new TypeError(`GraphQL has no literal for an object with the key "${name}".`);
      }
      return { kind: Kind.OBJECT_FIELD, name: nameNode(name), value: convert(value, name) };
    }),
  };
}

/** Text that is the same for two literals that differ only in layout or in the order of fields. */
export function literalIdentity(literal: ConstValueNode): string {
  switch (literal.kind) {
    case Kind.OBJECT:
      return namedValuesIdentity(literal.fields);
    case Kind.LIST:
      return `[${literal.values.map(literalIdentity).join()}]`;
    case Kind.STRING:
      return JSON.stringify(literal.value);
    case Kind.FLOAT:
      return String(Number(literal.value));
    default:
      return print(literal);
  }
}

function namedValuesIdentity(
  entries: readonly { name: { value: string }; value: ConstValueNode }[],
): string {
  const parts = entries.map(({ name, value }) => `${name.value}:${literalIdentity(value)}`);
  return `{${parts.sort().join()}}`;
}

/** Text that is the same for two uses of a directive with equal arguments. */
export function useIdentity(use: ConstDirectiveNode): string {
  return use.name.value + namedValuesIdentity(use.arguments ?? []);
}

/** A use of a directive. */
export function directiveUse(
  name: string,
  args: Iterable<readonly [string, ConstValueNode]> = [],
): ConstDirectiveNode {
  return {
    kind: Kind.DIRECTIVE,
    name: nameNode(name),
    arguments: Array.from(args, ([argument, value]) => ({
      kind: Kind.ARGUMENT,
      name: nameNode(argument),
      value,
    })),
  };
}

/** The arguments of a directive's use, as JSON. */
export function argumentsOf(use: ConstDirectiveNode): Record<string, unknown> {
  return Object.fromEntries(
    (use.arguments ?? []).map(({ name, value }) => [name.value, valueFromASTUntyped(value)]),
  );
}
