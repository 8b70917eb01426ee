import { entitiesLookup } from '../../supergraph/entities-lookup.js';
import type { Lookup } from '../../supergraph/model.js';
import { keyIdentity } from '../keys.js';
import type { SourceType } from '../source.js';

/** A subgraph finds an entity by each of its resolvable keys, through `_entities`. */
export function entityLookups(type: SourceType): Lookup[] {
  if (type.kind !== 'object') return [];
  const keys = type.entityKeys.filter(({ resolvable }) => resolvable).map(({ key }) => key);
  const distinct = new Map(keys.map((key) => [keyIdentity(key), key]));
  return [...distinct.values()].map(entitiesLookup);
}
