import type { GraphQLObjectType, SelectionSetNode } from 'graphql';
import { printFieldSet } from '../../supergraph/field-set.js';
import type { LocationField, LocationType } from '../../supergraph/model.js';
import { printType } from '../../supergraph/type-nodes.js';
import type { SourceField, SourceType } from '../source.js';
import type { Comparison } from './comparison.js';
import { compareInputs } from './inputs.js';
import { isAsStrict } from './strictness.js';

/** Compares the fields of one object or interface. */
export function compareFields(
  type: SourceType,
  held: LocationType | undefined,
  comparison: Comparison,
): void {
  for (const { name, external } of held?.fields.values() ?? []) {
    if (!external && !type.fields.has(name)) comparison.missing(`${type.name}.${name}`);
  }
  for (const field of type.fields.values()) {
    const stored = held?.fields.get(field.name);
    if (stored) {
      if (!stored.external) compareField(field, stored, comparison);
      continue;
    }
    // Apollo's form leaves out a field that a subgraph only mentions, or has lost to an override.
    const mayBeLeftOut = comparison.source.isSubgraph && comparison.isShared(type.name, field.name);
    if (!field.external && !mayBeLeftOut) comparison.added(field.coordinate);
  }
}

function compareField(field: SourceField, stored: LocationField, comparison: Comparison): void {
  const { coordinate, parent, name } = field;
  if (field.external) return comparison.changed(coordinate, '@external', 'answered there');

  const mergedType = comparison.model.schema.getType(parent.name) as GraphQLObjectType;
  const merged = mergedType.getFields()[name]!;
  const isShared = comparison.isShared(parent.name, name);

  const mayBeMergedType = isShared && stored.type === String(merged.type);
  const type = printType(field.type);
  if (type !== stored.type && !(mayBeMergedType && isAsStrict(field.type, stored.type))) {
    comparison.changed(coordinate, type, stored.type);
  }

  const needs = [describeNeed(field.requires), describeNeed(stored.requires)] as const;
  if (needs[0] !== needs[1]) comparison.changed(coordinate, ...needs);
  if (stored.provides && !isSame(field.provides, stored.provides)) {
    comparison.changed(coordinate, describeOffer(field.provides), describeOffer(stored.provides));
  }

  const coordinateOf = (argument: string): string => `${coordinate}(${argument}:)`;
  compareInputs(field.args, merged.args, { coordinateOf, isShared }, comparison);
}

function isSame(fields: SelectionSetNode | undefined, other: SelectionSetNode): boolean {
  return fields !== undefined && printFieldSet(fields) === printFieldSet(other);
}

function describeNeed(fields: SelectionSetNode | undefined): string {
  return fields ? `computed from "${printFieldSet(fields)}"` : 'not computed';
}

function describeOffer(fields: SelectionSetNode | undefined): string {
  return fields ? `providing "${printFieldSet(fields)}"` : 'providing nothing';
}
