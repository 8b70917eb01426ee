import {
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isUnionType,
  type GraphQLEnumType,
  type GraphQLNamedType,
} from 'graphql';
import type { LocationType } from '../../supergraph/model.js';
import { findInputTypes } from '../mergers/input-types.js';
import { kindInWords, kindOf } from '../mergers/kind.js';
import { isComposite, type SourceType, type TypeKind } from '../source.js';
import type { Comparison } from './comparison.js';
import { compareFields } from './fields.js';
import { compareInputs, inputTypesOf } from './inputs.js';

/** Reports the types and members that are missing, changed or new. */
export function compareTypes(comparison: Comparison): void {
  const { source, stored, model } = comparison;
  const inputTypes = new Set([...findInputTypes([source]), ...inputTypesOf(model.schema)]);

  for (const { name, localName } of stored.types.values()) {
    const standsIn = name !== localName && isInterfaceType(model.schema.getType(localName));
    const isBareRoot =
      name === model.schema.getQueryType()?.name && !hasFields(stored.types.get(name));
    if (!source.types.has(name) && !standsIn && !isBareRoot) comparison.missing(name);
  }

  for (const type of source.types.values()) {
    const merged = model.schema.getType(type.name);
    if (!merged) {
      // A new input or leaf type matters only where it is used, and is reported there.
      if (isComposite(type)) comparison.added(type.name);
    } else if (kindOfMerged(merged) !== kindOf(type)) {
      comparison.changed(type.name, kindInWords[kindOf(type)], kindInWords[kindOfMerged(merged)]);
    } else if (isEnumType(merged)) {
      compareValues(type, merged, inputTypes.has(type.name), comparison);
    } else if (isInputObjectType(merged)) {
      const expected = Object.values(merged.getFields());
      const coordinateOf = (name: string): string => `${type.name}.${name}`;
      compareInputs(type.inputFields, expected, { coordinateOf, isShared: true }, comparison);
    } else if (isComposite(type)) {
      const held = stored.types.get(type.name);
      if (held) compareShape(type, held, comparison);
      if (!isUnionType(merged)) compareFields(type, held, comparison);
    }
  }
}

function hasFields(type: LocationType | undefined): boolean {
  return type !== undefined && type.fields.size > 0;
}

function kindOfMerged(type: GraphQLNamedType): TypeKind {
  if (isObjectType(type)) return 'object';
  if (isInterfaceType(type)) return 'interface';
  if (isUnionType(type)) return 'union';
  if (isEnumType(type)) return 'enum';
  return isInputObjectType(type) ? 'input' : 'scalar';
}

function compareShape(type: SourceType, held: LocationType, comparison: Comparison): void {
  if (type.kind !== held.kind) {
    return comparison.changed(type.name, kindInWords[type.kind], kindInWords[held.kind]);
  }
  if (held.localName !== held.name && held.localName !== type.localName) {
    comparison.changed(type.name, `named ${type.localName}`, `named ${held.localName}`);
  }
  for (const name of type.possibleTypes) {
    if (held.possibleTypes.has(name)) continue;
    comparison.changed(name, `a possible ${type.name}`, 'not one');
  }
  for (const name of held.possibleTypes) {
    const mayBeInferred = comparison.isShared(type.name) && comparison.isShared(name);
    if (type.possibleTypes.has(name) || mayBeInferred) continue;
    comparison.changed(name, `no possible ${type.name}`, 'one');
  }
}

/** A merged input enum has no more values than any location, and any other enum has no fewer. */
function compareValues(
  type: SourceType,
  merged: GraphQLEnumType,
  isInput: boolean,
  comparison: Comparison,
): void {
  if (isInput) {
    for (const { name } of merged.getValues()) {
      const coordinate = `${type.name}.${name}`;
      if (type.values.has(name) || comparison.model.visibility.hidden.has(coordinate)) continue;
      comparison.missing(coordinate);
    }
  } else {
    for (const { name, coordinate } of type.values.values()) {
      if (!merged.getValue(name)) comparison.added(coordinate);
    }
  }
}
