// Putting a field in a location puts there all that the location then needs, so that every graph
// is valid by construction.
import {
  isAbstract,
  isLeaf,
  type Field,
  type Holding,
  type Key,
  type Location,
  type ObjectType,
  type Placement,
} from './model.js';

export function objectType(kind: ObjectType['kind'], name: string): ObjectType {
  return { kind, name, fields: new Map(), keys: [], homes: new Map() };
}

export function holdingOf(type: ObjectType, location: Location): Holding {
  if (!type.homes.has(location)) {
    type.homes.set(location, { keys: new Set(), entrances: new Set(), absent: new Set() });
  }
  return type.homes.get(location);
}

export function holdKey(type: ObjectType, key: Key, location: Location): void {
  holdingOf(type, location).keys.add(key);
  for (const { name, children } of key.selections) {
    const field = type.fields.get(name);
    field.homes.set(location, { role: 'resolved' });
    if (children) holdId(field.possible[0], location);
  }
}

/** Interfaces and nested keys are made only of entities whose first key is `id`. */
export function holdId(type: ObjectType, location: Location): void {
  holdKey(type, type.keys[0], location);
}

export function place(
  field: Field,
  location: Location,
  role: Placement['role'] = 'resolved',
): void {
  field.homes.set(location, { role });
  const { target, possible } = field;
  if (isLeaf(target)) return;
  if (!isAbstract(target)) return holdType(target, location);
  if (target.entity?.objectIn.includes(location)) return;
  target.homes.set(location, new Set([...(target.homes.get(location) ?? []), ...possible]));
  for (const member of possible) {
    if (target.kind === 'interface') holdId(member, location);
    else holdType(member, location);
  }
}

export function holdType(type: ObjectType, location: Location): void {
  if (type.homes.has(location)) return;
  holdingOf(type, location);
  // The last key is often the furthest from the others, which makes for the longest joins.
  if (type.kind === 'entity') holdKey(type, type.keys.at(-1), location);
  if (type.kind === 'value') for (const field of type.fields.values()) place(field, location);
}

export function mayReturn(target: Field['target'], location: Location): boolean {
  return isLeaf(target) || (target.returnedBy?.includes(location) ?? true);
}
