import { isTypeExtensionNode, type ConstDirectiveNode } from 'graphql';
import { printFieldSet } from '../../../supergraph/field-set.js';
import type { Faults } from '../../faults.js';
import { fitKey } from '../../keys.js';
import { argumentsOf } from '../../literals.js';
import { isRoot, type Source, type SourceField, type SourceType } from '../../source.js';
import { reportAt } from '../reading.js';
import { readFieldsArgument } from './field-directives.js';
import type { Vocabulary } from './vocabulary.js';

/** Reads the directives on a subgraph's objects and interfaces. */
export function readEntities(source: Source, vocabulary: Vocabulary, faults: Faults): void {
  const types = [...source.types.values()].filter(
    ({ kind }) => kind === 'object' || kind === 'interface',
  );
  // Keys come second: a nested key may take @external off the fields of a type further down.
  for (const type of types) spreadToFields(type, vocabulary);
  for (const type of types) {
    readKeys(type, source, vocabulary, faults);
    readInterfaceObject(type, vocabulary, faults);
    const isValueType = type.entityKeys.length === 0 && !isRoot(type, source);
    if (vocabulary.version === 1 && type.kind === 'object' && isValueType) {
      for (const field of type.fields.values()) field.shareable = true;
    }
  }
}

function usesOf(
  name: string,
  holder: { readonly directives?: readonly ConstDirectiveNode[] },
  vocabulary: Vocabulary,
): ConstDirectiveNode[] {
  return (holder.directives ?? []).filter((use) => vocabulary.directive(use.name.value) === name);
}

/** `@external` and `@shareable` on a type cover the fields of that block, not of its extensions. */
function spreadToFields(type: SourceType, vocabulary: Vocabulary): void {
  if (type.kind !== 'object') return;
  for (const block of type.blocks) {
    for (const flag of ['external', 'shareable'] as const) {
      if (!('fields' in block) || usesOf(flag, block, vocabulary).length === 0) continue;
      for (const { name } of block.fields ?? []) {
        const field = type.fields.get(name.value);
        if (field) field[flag] = true;
      }
    }
  }
}

function readKeys(type: SourceType, source: Source, vocabulary: Vocabulary, faults: Faults): void {
  const isExtension = vocabulary.version === 1 || usesOf('extends', type, vocabulary).length > 0;
  for (const block of type.blocks) {
    for (const use of usesOf('key', block, vocabulary)) {
      const key = readFieldsArgument(use, 'INVALID_KEY', type, source, faults);
      if (!key) continue;
      const fit = fitKey(key, type, source);
      if (fit.problem !== undefined) {
        const problem = `has the key "${printFieldSet(key)}", but ${fit.problem}. Correct the key, or the type.`;
        reportAt(faults, 'INVALID_KEY', type, problem);
        continue;
      }
      type.entityKeys.push({ key, resolvable: argumentsOf(use).resolvable !== false });
      markKeyFields(fit.fields, isExtension || isTypeExtensionNode(block));
    }
  }
}

function markKeyFields(fields: readonly SourceField[], isExtension: boolean): void {
  for (const field of fields) {
    field.inKey = true;
    field.shareable = true;
    // An extension marks its key @external by convention only: it does answer those fields.
    if (isExtension) field.external = false;
  }
}

function readInterfaceObject(type: SourceType, vocabulary: Vocabulary, faults: Faults): void {
  if (usesOf('interfaceObject', type, vocabulary).length === 0) return;
  type.isInterfaceObject = type.kind === 'object';
  if (!type.isInterfaceObject || usesOf('key', type, vocabulary).length === 0) {
    const problem = 'has @interfaceObject, so it must be an object type with a @key. Make it one.';
    reportAt(faults, 'INVALID_INTERFACE_OBJECT', type, problem);
  }
}
