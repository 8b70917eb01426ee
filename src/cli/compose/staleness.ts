import { existsSync } from 'node:fs';
import { Kind, parse, print, visit, type DefinitionNode } from 'graphql';
import type { FilePosition } from '../errors.js';
import { isBlank, parseGraphQL } from '../files/graphql-file.js';
import { readInput } from '../files/input.js';

/** Where a stored file first differs from what was composed. */
export interface Staleness extends FilePosition {
  readonly reason: string;
}

/** Compares a file with fresh SDL, whatever its encoding, layout and comments. */
export async function findStaleness(file: string, sdl: string): Promise<Staleness | undefined> {
  if (!existsSync(file)) return { file, reason: 'It does not exist.' };
  const input = await readInput(file);
  if (input.text === sdl) return undefined;
  if (isBlank(input.text)) return { file, reason: 'It is empty.' };

  const stored = parseGraphQL(input).definitions;
  const fresh = parse(sdl).definitions;
  const [storedTexts, freshTexts] = [stored.map(canonical), fresh.map(canonical)];
  const [inStored, inFresh] = [new Set(storedTexts), new Set(freshTexts)];

  const changed = stored.find((_, index) => !inFresh.has(storedTexts[index]!));
  if (changed) {
    const remains = fresh.some((node) => nameOf(node) === nameOf(changed));
    const reason = `${nameOf(changed)} ${remains ? 'has changed' : 'is no longer in the graph'}.`;
    return { file, line: changed.loc?.startToken.line, reason };
  }
  const missing = fresh.find((_, index) => !inStored.has(freshTexts[index]!));
  if (missing) return { file, reason: `${nameOf(missing)} is missing.` };
  return stored.length === fresh.length ? undefined : { file, reason: 'It repeats a definition.' };
}

function canonical(definition: DefinitionNode): string {
  return print(
    visit(definition, { StringValue: { leave: (node) => ({ ...node, block: false }) } }),
  );
}

function nameOf(node: DefinitionNode): string {
  if (node.kind === Kind.DIRECTIVE_DEFINITION) return `@${node.name.value}`;
  return ('name' in node && node.name?.value) || 'The schema definition';
}
