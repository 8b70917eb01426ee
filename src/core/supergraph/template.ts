import {
  GraphQLError,
  Kind,
  parseValue,
  type GraphQLType,
  type ObjectValueNode,
  type ValueNode,
} from 'graphql';
import type { Template } from './model.js';
import { inputFieldType, printString, printValue } from './sdl/print-value.js';

type Path = readonly string[];

/** Templates by the name of an argument or input field. */
export type Entries = readonly (readonly [name: string, value: Template])[];

const INSERTION = /^\$(\.[_A-Za-z]\w*)*$/;
// Strings and comments are matched too, so that a quote or a `$` inside one stays text.
const TOKEN = /"""(?:\\"""|[^])*?"""|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|#.*|\$[\w.]*/g;

/**
 * Parses GraphQL arguments in which `$.path` inserts part of a key and strings may use single
 * quotes: `by: { owner: $.owner.id }, shop: 'main'`. Throws a `GraphQLError` on bad syntax.
 */
export function parseTemplate(text: string): [name: string, value: Template][] {
  const paths: Path[] = [];
  const standard = text
    .trim()
    .replace(/^\(([^]*)\)$/, '$1')
    .replace(TOKEN, (token) => {
      if (token.startsWith("'")) return withDoubleQuotes(token);
      return token.startsWith('$') ? `$_${paths.push(parsePath(token)) - 1} ` : token;
    });
  return readEntries(parseValue(`{${standard}\n}`) as ObjectValueNode, paths);
}

/**
 * Prints arguments as `parseTemplate` reads them. A constant does not say whether it is a string or
 * an enum value, so enum values lose their quotes only where `typeOf` knows the argument's type.
 */
export function printTemplate(
  entries: Entries,
  typeOf: (argumentName: string) => GraphQLType | undefined = () => undefined,
): string {
  return entries.map(([name, value]) => `${name}: ${printPart(value, typeOf(name))}`).join(', ');
}

/** The paths that a template inserts, in the order written. */
export function insertionsOf(template: Template): Path[] {
  if ('insert' in template) return [template.insert];
  if ('list' in template) return template.list.flatMap(insertionsOf);
  return 'object' in template ? template.object.flatMap(([, value]) => insertionsOf(value)) : [];
}

function parsePath(token: string): Path {
  if (!INSERTION.test(token)) {
    throw new GraphQLError(`${token} is not an insertion. Write one as $.id or $.owner.id.`);
  }
  return token.split('.').slice(1);
}

function withDoubleQuotes(token: string): string {
  const swapped: Record<string, string> = { "\\'": "'", '"': '\\"' };
  return `"${token.slice(1, -1).replace(/\\.|"/g, (part) => swapped[part] ?? part)}" `;
}

function withSingleQuotes(text: string): string {
  const swapped: Record<string, string> = { '\\"': '"', "'": "\\'" };
  const escaped = printString(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (part) => swapped[part] ?? part)}'`;
}

function readEntries(node: ObjectValueNode, paths: readonly Path[]): [string, Template][] {
  const entries = new Map<string, Template>();
  for (const { name, value } of node.fields) {
    if (entries.has(name.value)) throw new GraphQLError(`"${name.value}" is given twice.`);
    entries.set(name.value, readValue(value, paths));
  }
  return [...entries];
}

function readValue(node: ValueNode, paths: readonly Path[]): Template {
  switch (node.kind) {
    case Kind.VARIABLE:
      return { insert: paths[Number(node.name.value.slice(1))]! };
    case Kind.OBJECT: {
      const object = readEntries(node, paths);
      const constants = object.flatMap(([name, value]) =>
        'constant' in value ? [[name, value.constant] as const] : [],
      );
      return constants.length < object.length
        ? { object }
        : { constant: Object.fromEntries(constants) };
    }
    case Kind.LIST: {
      const list = node.values.map((item) => readValue(item, paths));
      return list.every((item) => 'constant' in item)
        ? { constant: list.map((item) => item.constant) }
        : { list };
    }
    case Kind.INT:
    case Kind.FLOAT: {
      const isExact = node.kind === Kind.INT ? Number.isSafeInteger : Number.isFinite;
      if (isExact(Number(node.value))) return { constant: Number(node.value) };
      throw new GraphQLError(`${node.value} is too large to be exact. Write it as a string.`);
    }
    case Kind.NULL:
      return { constant: null };
    default:
      return { constant: node.value };
  }
}

function printPart(template: Template, type: GraphQLType | undefined): string {
  if ('insert' in template) return ['$', ...template.insert].join('.');
  if ('constant' in template) return printValue(template.constant, type, withSingleQuotes);
  if ('list' in template)
    return `[${template.list.map((item) => printPart(item, type)).join(', ')}]`;
  return `{ ${printTemplate(template.object, (name) => inputFieldType(type, name))} }`;
}
