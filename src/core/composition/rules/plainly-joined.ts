import { Kind, type SelectionSetNode } from 'graphql';
import type { LocationType, SupergraphModel } from '../../supergraph/model.js';
import { nameInType } from '../../supergraph/type-nodes.js';
import { groupByName } from '../grouping.js';

/**
 * Whether every field is reachable for the usual, simple reason: it is wherever its type is, or one
 * lookup away by a key that all those locations hold. That spares the walk of every path, which costs
 * a third of a composition. `false` says only that the walk is needed.
 */
export function isPlainlyJoined({ schema, locations }: SupergraphModel): boolean {
  const queryName = schema.getQueryType()?.name;
  const otherRoots = [schema.getMutationType(), schema.getSubscriptionType()].flatMap(
    (root) => root?.name ?? [],
  );
  const namesOtherRoot = (type: string): boolean =>
    otherRoots.some((root) => type.includes(root) && nameInType(type) === root);

  for (const [name, holders] of groupByName(locations.values(), ({ types }) => types.values())) {
    const isRoot = name === queryName || otherRoots.includes(name);
    for (const holder of holders) {
      // Only Query is still a root when a field returns it.
      if (otherRoots.some((root) => holder.possibleTypes.has(root))) return false;
      if (holder.kind !== 'object') continue;
      // An interface object does not know its objects' types.
      if (!isRoot && holders.some(({ kind }) => kind !== 'object')) return false;

      const isOpen = isRoot || holder.lookups.some(({ key }) => isHeldByAll(key, holders));
      for (const field of holder.fields.values()) {
        if (field.requires || (field.external && !isRoot)) return false;
        if (namesOtherRoot(field.type)) return false;
        if (!isOpen && !holders.every(({ fields }) => fields.has(field.name))) return false;
      }
    }
  }
  return true;
}

function isHeldByAll(key: SelectionSetNode, holders: readonly LocationType[]): boolean {
  return key.selections.every(
    (selection) =>
      selection.kind === Kind.FIELD &&
      !selection.selectionSet &&
      holders.every(({ fields }) => fields.has(selection.name.value)),
  );
}
