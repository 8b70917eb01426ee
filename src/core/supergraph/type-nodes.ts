import {
  Kind,
  type ConstValueNode,
  type ListTypeNode,
  type NamedTypeNode,
  type NameNode,
  type NonNullTypeNode,
  type TypeNode,
} from 'graphql';

/** The scalars that every schema has. */
export const builtInScalars: ReadonlySet<string> = new Set([
  'String',
  'Int',
  'Float',
  'Boolean',
  'ID',
]);

/** A name, as a node. */
export function nameNode(value: string): NameNode {
  return { kind: Kind.NAME, value };
}

/** A reference to a named type. */
export function namedTypeNode(name: string): NamedTypeNode {
  return { kind: Kind.NAMED_TYPE, name: nameNode(name) };
}

/** A list of a type. */
export function listTypeNode(type: TypeNode): ListTypeNode {
  return { kind: Kind.LIST_TYPE, type };
}

/** A type with a `!`. */
export function nonNullTypeNode(type: TypeNode): NonNullTypeNode {
  return { kind: Kind.NON_NULL_TYPE, type: nullableOf(type) };
}

/** The name inside all lists and non-nulls. */
export function namedTypeOf(type: TypeNode): string {
  return type.kind === Kind.NAMED_TYPE ? type.name.value : namedTypeOf(type.type);
}

/** The same, in a type as it is written: `Book` in `[Book!]`. */
export function nameInType(written: string): string {
  return written.replace(/\W/g, '');
}

/** The same lists and non-nulls around another name. */
export function withNamedType<Type extends TypeNode>(type: Type, name: string): Type {
  return type.kind === Kind.NAMED_TYPE
    ? { ...type, name: nameNode(name) }
    : { ...type, type: withNamedType(type.type, name) };
}

function nullableOf(type: TypeNode): NamedTypeNode | ListTypeNode {
  return type.kind === Kind.NON_NULL_TYPE ? type.type : type;
}

/** The type of a list's items, or nothing if it is no list. */
export function itemTypeOf(type: TypeNode): TypeNode | undefined {
  const nullable = nullableOf(type);
  return nullable.kind === Kind.LIST_TYPE ? nullable.type : undefined;
}

/** How many lists deep the named type lies. */
export function listDepthOf(type: TypeNode): number {
  const item = itemTypeOf(type);
  return item ? 1 + listDepthOf(item) : 0;
}

/** Whether an argument or input field must be given. */
export function isRequired(input: { type: TypeNode; defaultValue?: ConstValueNode }): boolean {
  return input.type.kind === Kind.NON_NULL_TYPE && input.defaultValue === undefined;
}

/** Prints a type. It runs for every field, where graphql's `print` would cost many times more. */
export function printType(type: TypeNode): string {
  if (type.kind === Kind.NAMED_TYPE) return type.name.value;
  return type.kind === Kind.LIST_TYPE ? `[${printType(type.type)}]` : `${printType(type.type)}!`;
}
