import { Kind, type InputObjectTypeDefinitionNode } from 'graphql';
import type { Candidates } from '../grouping.js';
import type { SourceType } from '../source.js';
import { mergeElement } from './element.js';
import { mergeInputValues } from './input-values.js';
import type { Merge } from './merge.js';

/** An input has the fields that all locations accept. */
export function mergeInput(
  candidates: Candidates<SourceType>,
  merge: Merge,
): InputObjectTypeDefinitionNode {
  const typeName = candidates[0].name;
  return {
    kind: Kind.INPUT_OBJECT_TYPE_DEFINITION,
    ...mergeElement(candidates, { typeName }, merge),
    fields: mergeInputValues(
      candidates,
      ({ inputFields }) => inputFields,
      (fieldName) => ({ typeName, fieldName }),
      merge,
    ),
  };
}
