import { parse, type GraphQLError } from 'graphql';
import { isRecord } from '../../core/data.js';
import { readTextFile } from '../../core/text/read-text.js';
import type { OperationManifest } from '../options.js';

type Entry = readonly [id: string, text: unknown];

const FORMATS =
  'Use Apollo\'s format, { "operations": [{ "id", "body" }] }, or Relay\'s, { "id": "text" }.';

/** The operations of all the manifests, by id. A fault names the manifest and the operation. */
export async function readManifests(
  manifests: readonly (string | OperationManifest)[],
): Promise<Map<string, string>> {
  const operations = new Map<string, string>();
  for (const [index, manifest] of manifests.entries()) {
    const isPath = typeof manifest === 'string';
    const name = isPath ? manifest : `persistedOperations.manifests[${index}]`;
    const content = isPath ? parseManifest(await readTextFile(manifest), name) : manifest;

    for (const [id, text] of entriesOf(content, name)) {
      const where = `${name}: The operation "${id}"`;
      checkText(text, where);
      if ((operations.get(id) ?? text) !== text) {
        throw new Error(`${where} is already listed, with another text. Give each its own id.`);
      }
      operations.set(id, text);
    }
  }
  return operations;
}

function parseManifest(text: string, path: string): unknown {
  if (text.trim() === '') throw new Error(`${path}: The file is empty. ${FORMATS}`);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message } = cause as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position ? `:${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new Error(`${path}${line}: The file is not valid JSON: ${message}`, { cause });
  }
}

/** The ids and texts in a manifest of either format. `name` leads the message of a fault. */
export function entriesOf(content: unknown, name: string): Entry[] {
  if (!isRecord(content)) throw new Error(`${name}: This is not a manifest. ${FORMATS}`);
  const { operations, version = 1 } = content;
  if (!Array.isArray(operations)) return Object.entries(content);

  if (version !== 1) {
    throw new Error(`${name}: The manifest's version is ${JSON.stringify(version)}, not 1.`);
  }
  return operations.map((operation: unknown, index) => {
    if (isRecord(operation) && typeof operation.id === 'string') {
      return [operation.id, operation.body];
    }
    throw new Error(`${name}: operations[${index}] has no "id". ${FORMATS}`);
  });
}

/** Only the syntax: a manifest may keep an old client's operation that the graph has outgrown. */
function checkText(text: unknown, where: string): asserts text is string {
  if (typeof text !== 'string') throw new Error(`${where} has no text. ${FORMATS}`);
  try {
    parse(text, { noLocation: true });
  } catch (cause) {
    throw new Error(`${where} is not GraphQL. ${(cause as GraphQLError).message}`, { cause });
  }
}
