import { ROWS, type Key, type Location, type ObjectType, type Row } from '../graph/model.js';
import { gather, project } from './data.js';
import { canonical } from './leaves.js';
import type { Visit } from './visit.js';

const indexes = new WeakMap<Key, string[]>();

/** The object that has the key in `sent`, or null if the location does not know it. */
export function findRow(
  entries: { type: ObjectType; key: Key }[],
  sent: Record<string, unknown>,
  location: Location,
  visit: Visit,
): Row | null {
  for (const { type, key } of entries) {
    const values = project(key.selections, type, sent);
    const id = indexOf(type, key).indexOf(canonical(values));
    if (id === -1 || Object.values(values).includes(null)) continue;

    for (const feature of key.features) visit.reached.add(feature);
    if (Object.values(values).some((value) => !value)) visit.reached.add('values: falsy key');
    if (!type.homes.get(location)?.absent.has(id)) return { type, id, sent };
    visit.reached.add('lookup: null result');
    return null;
  }
  visit.violations.push(`${location.name} was sent a key that no object has: ${canonical(sent)}`);
  return null;
}

export function reportRepeats(lookup: string, items: unknown[], visit: Visit): void {
  if (new Set(items.map(canonical)).size < items.length) {
    visit.violations.push(`${lookup} was sent a key twice: ${canonical(items)}`);
  }
}

function indexOf(type: ObjectType, key: Key): string[] {
  if (!indexes.has(key)) {
    const keyOf = (_, id: number) => canonical(gather(key.selections, { type, id }, 0));
    indexes.set(key, Array.from({ length: ROWS }, keyOf));
  }
  return indexes.get(key);
}
