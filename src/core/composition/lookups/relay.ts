import { OperationTypeNode } from 'graphql';
import { parseFieldSet } from '../../supergraph/field-set.js';
import { namedTypeOf } from '../../supergraph/type-nodes.js';
import { holdsKey } from '../keys.js';
import type { Merged } from '../mergers/merge-sources.js';
import type { DeclaredLookup, Source, SourceType } from '../source.js';
import type { Lookups } from './resolve-lookups.js';

/** Relay's root fields, with the better lookup first: `nodes` takes all keys at once. */
export const relayFields = ['nodes', 'node'];

const key = parseFieldSet('id');

/** `nodes` or `node` as the lookup of each `Node` type that needs one in a location and has none. */
export function relayLookups(source: Source, merged: Merged, lookups: Lookups): DeclaredLookup[] {
  const query = source.types.get(source.roots.get(OperationTypeNode.QUERY) ?? '');
  const served = new Set<SourceType>();

  return relayFields.flatMap((name) => {
    const field = query?.fields.get(name);
    const result = field && source.types.get(namedTypeOf(field.type));
    const argument = name === 'nodes' ? 'ids' : 'id';
    if (!field?.args.has(argument) || !result) return [];

    const types = [...result.possibleTypes]
      .flatMap((typeName) => source.types.get(typeName) ?? [])
      .filter((type) => !served.has(type) && !lookups.get(type)?.length)
      .filter((type) => holdsKey(key, type, source) && needsLookup(type, merged));
    for (const type of types) served.add(type);
    return { field, key, template: `${argument}: $.id`, types, isBlanket: true };
  });
}

function needsLookup(type: SourceType, merged: Merged): boolean {
  const namesakes = merged.types.get(type.name) ?? [];
  const isLacking = (other: SourceType, name: string): boolean =>
    !other.fields.has(name) || other.fields.get(name)?.external === true;
  return [...type.fields.values()].some(
    ({ name, requires }) => requires ?? namesakes.some((other) => isLacking(other, name)),
  );
}
