import { Kind, type FieldDefinitionNode } from 'graphql';
import { inWords, locationsOf } from '../faults.js';
import { candidatesWhere, groupByName, type Candidates } from '../grouping.js';
import type { SourceField, SourceType } from '../source.js';
import { mergeElement } from './element.js';
import { mergeInputValues } from './input-values.js';
import type { Merge } from './merge.js';
import { mergeOutputType } from './type-reference.js';

/** Every field of every owner, as fields of one merged type. */
export function mergeFields(
  typeName: string,
  owners: readonly SourceType[],
  merge: Merge,
): FieldDefinitionNode[] {
  const merged: FieldDefinitionNode[] = [];
  for (const namesakes of groupByName(owners, ({ fields }) => fields.values()).values()) {
    const declaring = candidatesWhere(namesakes, ({ shadowed }) => !shadowed);
    if (declaring) merged.push(mergeField(typeName, declaring, merge));
  }
  return merged;
}

function mergeField(
  typeName: string,
  declaring: Candidates<SourceField>,
  merge: Merge,
): FieldDefinitionNode {
  const fieldName = declaring[0].name;
  const info = { typeName, fieldName };
  const answering =
    candidatesWhere(declaring, ({ external }) => !external) ??
    unanswered(typeName, declaring, merge);

  const complexity = declaring.find((field) => isComplexity(field.complexity))?.complexity;
  if (complexity !== undefined) merge.complexities.push({ typeName, fieldName, complexity });

  const { name, description, directives } = mergeElement(declaring, info, merge);
  return {
    kind: Kind.FIELD_DEFINITION,
    name,
    description,
    directives,
    type: mergeOutputType(declaring, answering, info, merge),
    arguments: answering.some(({ args }) => args.size > 0)
      ? mergeInputValues(
          answering,
          ({ args }) => args,
          (argumentName) => ({ typeName, fieldName, argumentName }),
          merge,
        )
      : undefined,
  };
}

function isComplexity(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'function';
}

function unanswered(
  typeName: string,
  declaring: Candidates<SourceField>,
  merge: Merge,
): Candidates<SourceField> {
  const coordinate = `${typeName}.${declaring[0].name}`;
  const locations = locationsOf(declaring);
  merge.faults.add({
    code: 'EXTERNAL_EVERYWHERE',
    coordinate,
    locations,
    message: `${coordinate} is @external in ${inWords(locations)}, and no location answers it. Add the location that owns it, or remove @external.`,
  });
  return declaring;
}
