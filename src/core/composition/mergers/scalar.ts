import { Kind, type ScalarTypeDefinitionNode } from 'graphql';
import type { Candidates } from '../grouping.js';
import type { SourceType } from '../source.js';
import { mergeElement } from './element.js';
import type { Merge } from './merge.js';

/** A scalar merges by name. It has no functions: its values pass as locations serialise them. */
export function mergeScalar(
  candidates: Candidates<SourceType>,
  merge: Merge,
): ScalarTypeDefinitionNode {
  return {
    kind: Kind.SCALAR_TYPE_DEFINITION,
    ...mergeElement(candidates, { typeName: candidates[0].name }, merge),
  };
}
