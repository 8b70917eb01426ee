import { Kind, type UnionTypeDefinitionNode } from 'graphql';
import { namedTypeNode } from '../../supergraph/type-nodes.js';
import type { Candidates } from '../grouping.js';
import type { SourceType } from '../source.js';
import { mergeElement } from './element.js';
import type { Merge } from './merge.js';

/** A union has the members of all locations. */
export function mergeUnion(
  candidates: Candidates<SourceType>,
  merge: Merge,
): UnionTypeDefinitionNode {
  const members = new Set(candidates.flatMap(({ possibleTypes }) => [...possibleTypes]));
  return {
    kind: Kind.UNION_TYPE_DEFINITION,
    ...mergeElement(candidates, { typeName: candidates[0].name }, merge),
    types: Array.from(members, namedTypeNode),
  };
}
