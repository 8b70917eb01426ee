import { Kind, type SelectionSetNode } from 'graphql';
import { isRequired, namedTypeOf } from '../supergraph/type-nodes.js';
import { isComposite, type Source, type SourceField, type SourceType } from './source.js';

/** The fields that a key selects in a location, at any depth, or why it does not fit there. */
export type KeyFit = { fields: SourceField[]; problem?: never } | { problem: string };

/** Finds the fields of a key on one location's type. */
export function fitKey(key: SelectionSetNode, type: SourceType, source: Source): KeyFit {
  const fields: SourceField[] = [];
  for (const selection of key.selections) {
    if (selection.kind !== Kind.FIELD) return { problem: 'a key cannot have fragments' };
    if (selection.alias || selection.arguments?.length || selection.directives?.length) {
      return { problem: 'a key cannot have aliases, arguments or directives' };
    }
    const name = selection.name.value;
    if (name === '__typename' && !selection.selectionSet) continue;

    const field = type.fields.get(name);
    if (!field) return { problem: `${type.name} has no field ${name} in ${source.name}` };
    if (field.args.size > 0 && [...field.args.values()].some(isRequired)) {
      return { problem: `${field.coordinate} requires an argument` };
    }
    fields.push(field);

    const fieldType = source.types.get(namedTypeOf(field.type));
    if (fieldType && isComposite(fieldType)) {
      if (!selection.selectionSet) {
        return { problem: `${field.coordinate} needs a selection, as in "${name} { id }"` };
      }
      const inner = fitKey(selection.selectionSet, fieldType, source);
      if (inner.problem !== undefined) return inner;
      fields.push(...inner.fields);
    } else if (selection.selectionSet) {
      return { problem: `${field.coordinate} has no fields to select` };
    }
  }
  return { fields };
}

/** Whether a location answers all of a key itself. */
export function holdsKey(key: SelectionSetNode, type: SourceType, source: Source): boolean {
  const fit = fitKey(key, type, source);
  return fit.problem === undefined && fit.fields.every(({ external }) => !external);
}

/** Text that is the same for two keys that select the same fields, in whatever order. */
export function keyIdentity(key: SelectionSetNode): string {
  const parts = key.selections.map((selection) => {
    if (selection.kind !== Kind.FIELD) return '...';
    const { name, selectionSet } = selection;
    return selectionSet ? `${name.value}{${keyIdentity(selectionSet)}}` : name.value;
  });
  return parts.sort().join(' ');
}
