import { Kind, type EnumTypeDefinitionNode } from 'graphql';
import { groupByName, type Candidates } from '../grouping.js';
import type { SourceType } from '../source.js';
import { mergeElement } from './element.js';
import type { Merge } from './merge.js';

/** An enum that is an input anywhere has the values that all locations accept. Others have all. */
export function mergeEnum(
  candidates: Candidates<SourceType>,
  merge: Merge,
): EnumTypeDefinitionNode {
  const typeName = candidates[0].name;
  const values = [...groupByName(candidates, (type) => type.values.values()).values()].filter(
    (namesakes) =>
      !merge.inputTypes.has(typeName) ||
      namesakes.length === candidates.length ||
      // No client can send an inaccessible value, so a location need not accept it.
      namesakes.some(({ hidden }) => hidden),
  );
  return {
    kind: Kind.ENUM_TYPE_DEFINITION,
    ...mergeElement(candidates, { typeName }, merge),
    values: values.map((namesakes) => ({
      kind: Kind.ENUM_VALUE_DEFINITION,
      ...mergeElement(namesakes, { typeName, enumValue: namesakes[0].name }, merge),
    })),
  };
}
