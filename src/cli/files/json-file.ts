import jsonc, { type Node, type ParseError } from 'jsonc-parser';
import { FileError, type FilePosition } from '../errors.js';
import type { Input } from './input.js';

/** The way to a value inside another. */
export type Path = readonly (string | number)[];

/** A value from a file, which can say where its parts were written. */
export interface DataFile {
  readonly value: unknown;
  /** Where a part is, or else the nearest part around it. */
  readonly positionOf: (path: Path) => FilePosition;
}

/** Parses JSON that may have comments and trailing commas. */
export function parseJson({ file, text }: Input): DataFile {
  const at = (offset: number): FilePosition => ({
    file,
    line: text.slice(0, offset).split('\n').length,
  });
  if (text.trim() === '') throw new FileError({ file }, 'The file is empty.');

  const errors: ParseError[] = [];
  const root = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || !root) {
    throw new FileError(
      at(error?.offset ?? 0),
      `This is not valid JSON: ${describe(text, error)}.`,
    );
  }
  const repeated = findRepeatedName(root);
  if (repeated) throw new FileError(at(repeated.offset), `"${repeated.value}" is given twice.`);

  const positionOf = (path: Path): FilePosition => {
    const node = jsonc.findNodeAtLocation(root, [...path]);
    return node ? at(node.offset) : positionOf(path.slice(0, -1));
  };
  return { value: jsonc.getNodeValue(root), positionOf };
}

function describe(text: string, error: ParseError | undefined): string {
  if (!error) return 'it has no value';
  const words = jsonc
    .printParseErrorCode(error.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const found = text.slice(error.offset, error.offset + Math.min(error.length, 40)).split('\n')[0];
  return found ? `${words} at ${JSON.stringify(found)}` : `${words} at the end of the file`;
}

/** JSON lets the last of two equal names win, which would drop a location without a word. */
function findRepeatedName({ type, children = [] }: Node): Node | undefined {
  const names = new Set<unknown>();
  for (const child of children) {
    const name = type === 'object' ? child.children?.[0] : undefined;
    if (name && names.has(name.value)) return name;
    names.add(name?.value);
    const inner = findRepeatedName(child);
    if (inner) return inner;
  }
  return undefined;
}
