import {
  Kind,
  parse,
  visit,
  type DocumentNode,
  type FragmentDefinitionNode,
  type OperationDefinitionNode,
} from 'graphql';
import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { isRecord } from '../../core/data.js';
import { messageOf } from '../../core/thrown.js';
import { entriesOf } from '../../http/persisted/manifests.js';
import { FileError, type FilePosition } from '../errors.js';
import { isBlank, parseGraphQL } from '../files/graphql-file.js';
import { readInput, type Input } from '../files/input.js';
import { parseJson, type DataFile } from '../files/json-file.js';

/** One operation that a consumer sends. */
export interface ConsumerOperation {
  readonly consumer: string;
  readonly name?: string;
  /** Its id, if it comes from a manifest. */
  readonly id?: string;
  readonly position: FilePosition;
  /** The operation, and the fragments that it needs. */
  readonly document: DocumentNode;
}

type Fragments = ReadonlyMap<string, FragmentDefinitionNode>;
type Found = Omit<ConsumerOperation, 'consumer'>;

/** Reads the operations that `[NAME=]PATH` stands for. */
export async function readConsumer(argument: string): Promise<ConsumerOperation[]> {
  const named = existsSync(argument) ? null : /^([^=/\\]+)=(.+)$/.exec(argument);
  const path = named?.[2] ?? argument;
  const consumer = named?.[1] ?? basename(resolve(path)).replace(/\.(graphql|gql|jsonc?)$/i, '');

  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
  const found: Found[] = [];
  const documents: DocumentNode[] = [];
  for (const file of isFolder ? await listFiles(path) : [path]) {
    const input = await readInput(file);
    if (isBlank(input.text)) continue;
    if (!isJson(input)) {
      documents.push(parseGraphQL(input));
      continue;
    }
    const data = parseJson(input);
    if (!isFolder || resemblesManifest(data.value)) found.push(...readManifest(input, data));
  }

  // A fragment may be in any of the consumer's files.
  const fragments = fragmentsOf(documents);
  found.push(...documents.flatMap((document) => splitOperations(document, fragments)));
  if (found.length === 0) throw new FileError({ file: path }, 'There are no operations here.');
  return found.map((operation) => ({ ...operation, consumer }));
}

async function listFiles(folder: string): Promise<string[]> {
  const files: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const path = join(folder, entry.name);
    if (entry.isDirectory()) files.push(...(await listFiles(path)));
    else if (/\.(graphql|gql|jsonc?)$/i.test(entry.name)) files.push(path);
  }
  return files.sort();
}

function isJson({ file, text }: Input): boolean {
  return /\.jsonc?$/i.test(file) || /^\s*\{\s*"/.test(text);
}

/** A folder of source code has other JSON in it too. */
function resemblesManifest(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const isOperation = (text: unknown): boolean =>
    typeof text === 'string' &&
    /^\s*((query|mutation|subscription|fragment)\b[^]*\{|\{\s*\w+\s*[({])/.test(text);
  return Array.isArray(value.operations) || Object.values(value).some(isOperation);
}

function readManifest({ file }: Input, { value, positionOf }: DataFile): Found[] {
  const isList = isRecord(value) && Array.isArray(value.operations);
  return entriesOf(value, file).flatMap(([id, text], index) => {
    const position = positionOf(isList ? ['operations', index, 'body'] : [id]);
    if (typeof text !== 'string')
      throw new FileError(position, `The operation "${id}" has no text.`);
    try {
      return splitOperations(parse(text), new Map()).map((found) => ({ ...found, id, position }));
    } catch (error) {
      throw new FileError(position, `The operation "${id}" is not GraphQL. ${messageOf(error)}`);
    }
  });
}

function splitOperations(document: DocumentNode, shared: Fragments): Found[] {
  const own = fragmentsOf([document]);
  return document.definitions
    .filter((node) => node.kind === Kind.OPERATION_DEFINITION)
    .map((operation) => {
      const needed = new Set<OperationDefinitionNode | FragmentDefinitionNode>([operation]);
      for (const definition of needed) {
        visit(definition, {
          FragmentSpread({ name }) {
            const fragment = own.get(name.value) ?? shared.get(name.value);
            if (fragment) needed.add(fragment);
          },
        });
      }
      return {
        name: operation.name?.value,
        position: { file: operation.loc?.source.name ?? '', line: operation.loc?.startToken.line },
        document: { kind: Kind.DOCUMENT, definitions: [...needed] },
      };
    });
}

function fragmentsOf(documents: readonly DocumentNode[]): Fragments {
  const fragments = documents
    .flatMap(({ definitions }) => definitions)
    .filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}
