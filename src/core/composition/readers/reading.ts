import type { ConstDirectiveNode, SelectionSetNode } from 'graphql';
import { parseFieldSet } from '../../supergraph/field-set.js';
import { messageOf } from '../../thrown.js';
import { type Faults } from '../faults.js';
import type { Source, SourceElement } from '../source.js';

/** A place in one location's schema. */
export type Place = Pick<SourceElement, 'location' | 'coordinate' | 'line'>;

/** Reports a fault of one location. `problem` continues a sentence that opens with the place. */
export function reportAt(faults: Faults, code: string, place: Place, problem: string): void {
  const { location, coordinate, line } = place;
  const where = line === undefined ? location : `${location}, line ${line}`;
  const subject = coordinate === 'schema' ? 'The schema' : coordinate;
  faults.add({
    code,
    coordinate,
    locations: [location],
    message: `${subject} (${where}) ${problem}`,
  });
}

/** Removes the uses of a directive from an element, and returns them. */
export function takeUses(element: SourceElement, name: string): ConstDirectiveNode[] {
  const uses = element.directives.filter((use) => use.name.value === name);
  if (uses.length > 0) element.directives = element.directives.filter((use) => !uses.includes(use));
  return uses;
}

/** Parses the selections that a directive was given, with their outer braces or without. */
export function readFieldSet(
  text: unknown,
  argument: { readonly label: string; readonly code: string },
  place: Place,
  { fieldSets }: Source,
  faults: Faults,
): SelectionSetNode | undefined {
  const { label, code } = argument;
  if (typeof text !== 'string') {
    reportAt(faults, code, place, `has no string for ${label}. Give it fields, such as "id".`);
    return undefined;
  }
  try {
    const fieldSet = fieldSets.get(text) ?? parseFieldSet(text.trim().replace(/^\{(.*)\}$/s, '$1'));
    fieldSets.set(text, fieldSet);
    return fieldSet;
  } catch (error) {
    const problem = `has "${text}" for ${label}, which is not a selection of fields.`;
    reportAt(faults, code, place, `${problem} ${messageOf(error)}`);
    return undefined;
  }
}
