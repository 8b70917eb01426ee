import { OperationTypeNode } from 'graphql';
import { candidatesWhere, groupByName } from '../grouping.js';
import { inWords, type Faults } from '../faults.js';
import type { LocationSchema } from '../options.js';
import type { Settings } from '../settings.js';
import { isField, type Source, type SourceField } from '../source.js';
import { readLocation } from './read-location.js';

/**
 * Reads every location, and settles which of them answer a field that several declare.
 * Throws if one cannot be read, since its absence would show as faults in the others.
 */
export function readLocations(
  locations: Readonly<Record<string, LocationSchema>>,
  settings: Settings,
  faults: Faults,
): Source[] {
  const entries = Object.entries(locations ?? {});
  if (entries.length === 0) {
    const message = 'There is nothing to compose. Add at least one entry to locations.';
    faults.add({ code: 'INVALID_OPTION', coordinate: 'locations', locations: [], message });
    throw faults.toError();
  }
  const sources = entries.flatMap(
    ([name, location]) => readLocation(name, location, settings, faults) ?? [],
  );
  if (sources.length < entries.length) throw faults.toError();

  applyOverrides(sources, faults);
  shadowInternalLookups(sources, settings.rootNames[OperationTypeNode.QUERY]);
  return sources;
}

/** An override of a location that is gone, or that has dropped the field, has done its work. */
function applyOverrides(sources: readonly Source[], faults: Faults): void {
  const byName = new Map(sources.map((source) => [source.name, source]));
  const takers = sources.flatMap(({ annotated }) => annotated.filter(isField));

  for (const taker of takers) {
    if (taker.overrides === undefined) continue;
    const lost = byName.get(taker.overrides)?.types.get(taker.parent.name)?.fields.get(taker.name);
    if (lost?.overrides !== undefined) {
      const locations = [taker.location, lost.location].sort();
      faults.add({
        code: 'INVALID_OVERRIDE',
        coordinate: taker.coordinate,
        locations,
        message: `${taker.coordinate} has @override in ${inWords(locations)}. Keep it only where the field should be answered.`,
      });
    } else if (lost && !lost.inKey) {
      Object.assign(lost, { external: true, requires: undefined, provides: undefined });
    }
  }
}

/** An internal lookup is no business of clients, so it must not clash with a field of its name. */
function shadowInternalLookups(sources: readonly Source[], queryName: string): void {
  const rootFields = (source: Source): Iterable<SourceField> =>
    source.types.get(queryName)?.fields.values() ?? [];

  for (const namesakes of groupByName(sources, rootFields).values()) {
    const internal = candidatesWhere(namesakes, (field) => field.internal) ?? [];
    const hasPublic = namesakes.some((field) => !field.internal && !field.external);
    for (const field of internal) {
      if (!hasPublic && field === internal.at(-1)) field.hidden = true;
      else field.shadowed = field.external = true;
    }
  }
}
