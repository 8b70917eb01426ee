import { printFieldSet } from '../../supergraph/field-set.js';
import type { Lookup } from '../../supergraph/model.js';
import { itemTypeOf } from '../../supergraph/type-nodes.js';
import type { Faults } from '../faults.js';
import { fitKey, keyIdentity } from '../keys.js';
import type { Merged } from '../mergers/merge-sources.js';
import { reportAt } from '../readers/reading.js';
import type { Settings } from '../settings.js';
import type { DeclaredLookup, Source, SourceType } from '../source.js';
import { resolveArguments } from './arguments.js';
import { entityLookups } from './entities.js';
import { relayLookups } from './relay.js';

/** The lookups of each location's objects. */
export type Lookups = ReadonlyMap<SourceType, readonly Lookup[]>;

/** Turns `@key`s, `@stitch`es and Relay's root fields into lookups, and checks each of them. */
export function resolveLookups(merged: Merged, settings: Settings, faults: Faults): Lookups {
  const lookups = new Map<SourceType, Lookup[]>();

  const resolve = (declared: DeclaredLookup, source: Source): void => {
    const { field, key } = declared;
    const served = servedTypes(declared, source, merged, faults);
    for (const type of served) {
      const args = resolveArguments({ declared, type, served, source }, merged.schema, faults);
      const list = itemTypeOf(field.type) !== undefined;
      const lookup = { key, field: field.name, list, arguments: args };
      lookups.set(type, [...(lookups.get(type) ?? []), lookup]);
    }
  };

  for (const source of merged.sources) {
    for (const type of source.types.values()) {
      if (type.entityKeys.length > 0) lookups.set(type, entityLookups(type));
    }
    for (const declared of source.lookups) {
      resolve(withoutNeedlessTypes(declared, source, merged), source);
    }
    if (!settings.relay) continue;
    for (const declared of relayLookups(source, merged, lookups)) resolve(declared, source);
  }
  return lookups;
}

function servedTypes(
  { field, key, types, isBlanket }: DeclaredLookup,
  source: Source,
  merged: Merged,
  faults: Faults,
): SourceType[] {
  const misfits = types.flatMap((type) => {
    const { problem } = fitKey(key, type, source);
    return problem === undefined ? [] : { type, problem };
  });
  for (const { type, problem } of misfits) {
    // A member that only this location has is never looked up, so it can do without the key.
    if (misfits.length < types.length && !isShared(type, merged)) continue;
    const remedy = isBlanket
      ? 'Correct the key, or give each type a lookup of its own with typeName.'
      : 'Correct the key, or the type.';
    const text = `has the key "${printFieldSet(key)}", but ${problem}. ${remedy}`;
    reportAt(faults, 'INVALID_KEY', field, text);
  }
  return types.filter((type) => !misfits.some((misfit) => misfit.type === type));
}

/** A blanket lookup is no rival of another for a type that no other location has. */
function withoutNeedlessTypes(
  declared: DeclaredLookup,
  source: Source,
  merged: Merged,
): DeclaredLookup {
  if (!declared.isBlanket) return declared;
  const identity = keyIdentity(declared.key);
  const rivals = source.lookups.filter(
    ({ key, isBlanket }) => !isBlanket && keyIdentity(key) === identity,
  );
  const named = new Set(rivals.flatMap(({ types }) => types));
  const types = declared.types.filter((type) => !named.has(type) || isShared(type, merged));
  return { ...declared, types };
}

function isShared(type: SourceType, merged: Merged): boolean {
  return (merged.types.get(type.name)?.length ?? 0) > 1;
}
