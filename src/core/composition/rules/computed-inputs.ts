import { Kind, type SelectionSetNode } from 'graphql';
import { insertionsOf } from '../../supergraph/template.js';
import { inWords } from '../faults.js';
import { reportAt } from '../readers/reading.js';
import { isField } from '../source.js';
import type { Rule } from './rule.js';

const code = 'INVALID_REQUIRES';

/** A computed field gets what it requires only through a lookup, whichever the planner takes. */
export const computedInputs: Rule = ({ sources, model }, faults) => {
  for (const source of sources) {
    for (const field of source.annotated.filter(isField)) {
      if (!field.requires) continue;
      const typeName = field.parent.name;
      const lookups = model.locations.get(source.name)?.types.get(typeName)?.lookups ?? [];
      if (lookups.length === 0) {
        const remedy = source.isSubgraph
          ? `Give ${typeName} a resolvable @key there.`
          : `Add @stitch to a query that returns ${typeName}.`;
        const problem = `requires other fields, but ${source.name} has no lookup for ${typeName} to receive them. ${remedy}`;
        reportAt(faults, code, field, problem);
      }

      for (const lookup of lookups) {
        // A template that could not be read has been reported already.
        if (lookup.arguments.length === 0) continue;
        const inserted = lookup.arguments.flatMap(({ template }) => insertionsOf(template));
        const missing = leafPaths(field.requires)
          .filter((path) => !inserted.some((start) => start.every((name, at) => path[at] === name)))
          .map((path) => ['$', ...path].join('.'));
        if (missing.length === 0) continue;
        const problem = `requires ${inWords(missing)}, which the lookup ${lookup.field} never inserts. Insert each into an optional place in that lookup's arguments.`;
        reportAt(faults, code, field, problem);
      }
    }
  }
};

function leafPaths(selectionSet: SelectionSetNode): string[][] {
  return selectionSet.selections.flatMap((selection) => {
    if (selection.kind === Kind.FRAGMENT_SPREAD) return [];
    if (selection.kind === Kind.INLINE_FRAGMENT) return leafPaths(selection.selectionSet);
    const below = selection.selectionSet ? leafPaths(selection.selectionSet) : [[]];
    return below.map((path) => [selection.name.value, ...path]);
  });
}
