import { printArguments } from './arguments.js';
import { Kind, type SelectionSetNode } from 'graphql';
import type { Piece } from './draft.js';

/** Whether two steps would wait for just the same calls, so that being one step delays neither. */
export function waitAlike(a: readonly Piece[], b: readonly Piece[]): boolean {
  const [first, second] = [callsBefore(a), callsBefore(b)];
  return first.size === second.size && [...first].every((piece) => second.has(piece));
}

function callsBefore(pieces: readonly Piece[]): Set<Piece> {
  const found = new Set(pieces);
  for (const piece of found) for (const earlier of piece.step?.after ?? []) found.add(earlier);
  return found;
}

/**
 * Whether two field sets fit in one representation. They do not if a name means two things in them,
 * as `price(in: USD)` and `price(in: EUR)` do.
 */
export function fitTogether(a: SelectionSetNode, b: SelectionSetNode): boolean {
  const first = meanings(a);
  return [...meanings(b)].every(([path, meaning]) => (first.get(path) ?? meaning) === meaning);
}

function meanings(
  set: SelectionSetNode,
  prefix = '',
  found = new Map<string, string>(),
): Map<string, string> {
  for (const node of set.selections) {
    if (node.kind === Kind.INLINE_FRAGMENT) meanings(node.selectionSet, prefix, found);
    if (node.kind !== Kind.FIELD) continue;
    const path = `${prefix}.${(node.alias ?? node.name).value}`;
    found.set(path, node.name.value + printArguments(node.arguments));
    if (node.selectionSet) meanings(node.selectionSet, path, found);
  }
  return found;
}
