import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  Kind,
  type ConstValueNode,
  type GraphQLType,
} from 'graphql';

const ENUM_VALUE = /^(?!(true|false|null)$)[_A-Za-z]\w*$/;

/** Prints a string on one line. */
export function printString(text: string): string {
  // Half of a surrogate pair cannot be written in GraphQL, even escaped.
  return JSON.stringify(text.replace(/\p{Surrogate}/gu, '\uFFFD'));
}

/** Prints a description, as a block string where one would read back the same. */
export function printDescription(text: string): string[] {
  const lines = text.split('\n');
  const fitsBlock =
    /^\S/.test(text) &&
    /\S$/.test(text) &&
    lines.every((line) => !/[\p{Cc}\p{Surrogate}]|"""|\s$/u.test(line));
  if (!fitsBlock) return [printString(text)];
  return lines.length === 1 && !/["\\]$/.test(text) ? [`"""${text}"""`] : ['"""', ...lines, '"""'];
}

/** Prints a literal on one line, the same under every version of graphql. */
export function printLiteral(node: ConstValueNode): string {
  switch (node.kind) {
    case Kind.STRING:
      return printString(node.value);
    case Kind.NULL:
      return 'null';
    case Kind.LIST:
      return `[${node.values.map(printLiteral).join(', ')}]`;
    case Kind.OBJECT:
      return braces(node.fields.map(({ name, value }) => `${name.value}: ${printLiteral(value)}`));
    default:
      return String(node.value);
  }
}

/** Prints a JSON value as a literal. Its type tells enum values from strings. */
export function printValue(value: unknown, type?: GraphQLType, quote = printString): string {
  if (typeof value === 'string') {
    return isEnumType(getNamedType(type)) && ENUM_VALUE.test(value) ? value : quote(value);
  }
  // Written out, it would read as an integer with more digits than a number can hold.
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return value.toExponential();
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value))
    return `[${value.map((item) => printValue(item, type, quote)).join(', ')}]`;
  return braces(
    Object.entries(value).map(
      ([name, item]) => `${name}: ${printValue(item, inputFieldType(type, name), quote)}`,
    ),
  );
}

/** The type of a field, if a type is an input object, or a list of them, with that field. */
export function inputFieldType(
  type: GraphQLType | undefined,
  name: string,
): GraphQLType | undefined {
  const named = getNamedType(type);
  return isInputObjectType(named) ? named.getFields()[name]?.type : undefined;
}

/** Prints the use of a directive, from its printed arguments. */
export function printUse(name: string, args: readonly string[]): string {
  return args.length === 0 ? `@${name}` : `@${name}(${args.join(', ')})`;
}

function braces(fields: readonly string[]): string {
  return fields.length === 0 ? '{}' : `{ ${fields.join(', ')} }`;
}
