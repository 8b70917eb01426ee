import { type FieldNode, type SelectionSetNode } from 'graphql';
import { printFieldSet } from '../supergraph/field-set.js';
import { nameNode } from '../supergraph/type-nodes.js';
import type { EchoField } from './plan.js';

/** Selects a lookup's key on its own results, under aliases that no slot can have. */
export function echoKey(key: SelectionSetNode): { fields: EchoField[]; text: string } {
  const nodes = key.selections as readonly FieldNode[];
  const fields = nodes.map(({ name }) => ({ name: name.value, slot: `_key_${name.value}` }));
  const selections = nodes.map((node, index): FieldNode => ({
    ...node,
    alias: nameNode(fields[index]!.slot),
  }));
  return { fields, text: printFieldSet({ ...key, selections }) };
}
