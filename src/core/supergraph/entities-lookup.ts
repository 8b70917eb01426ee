import type { SelectionSetNode } from 'graphql';
import type { Lookup } from './model.js';

/** The root field by which a Federation subgraph finds its entities. */
export const ENTITIES_FIELD = '_entities';

/** Federation's lookup, for one resolvable key. */
export function entitiesLookup(key: SelectionSetNode): Lookup {
  return {
    key,
    field: ENTITIES_FIELD,
    list: true,
    positional: true,
    arguments: [{ name: 'representations', type: '[_Any!]!', template: { insert: [] } }],
  };
}
