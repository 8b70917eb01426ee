import type { Random } from '../random.js';
import { ROWS, type Field, type Graph, type Key, type Location } from './model.js';
import type { ObjectType, Row } from './model.js';
import { holdKey, holdingOf, objectType } from './placement.js';

const ROWS_WITHOUT_ID = [1, 4];

/** Adds a merged type whose locations can all reach each other, at worst through the others. */
export function addEntity(graph: Graph, name: string, random: Random): ObjectType {
  const type = objectType('entity', name);
  type.idStyle = random.pick(['unique', 'unique', 'numeric', 'falsy'] as const);
  const owners = graph.objects.filter(hasId);
  const others = random.shuffle([skuKey, numberKey, compositeKey, nestedKey]);
  const unused = others.filter((make) => make !== nestedKey || owners.length > 0);
  const newKey = (make): Key => {
    type.keys.push(make(type, random.pick(owners), random));
    return type.keys.at(-1);
  };

  const homes = random.some(graph.locations, 2, 4);
  const first = newKey(random.chance(0.75) ? idKey : unused.pop());
  const severalKeys = random.chance(0.45);
  for (const location of homes) {
    openEntrance(type, random.chance(0.7) ? type.keys.at(-1) : first, location);
    if (severalKeys && unused.length > 1 && random.chance(0.6)) {
      openEntrance(type, newKey(unused.pop()), location);
    }
  }

  // With several keys, a location that missed a row would also cut the way to other locations.
  if (type.keys.length === 1 && random.chance(0.4)) {
    const { absent } = holdingOf(type, random.pick(homes));
    for (const row of random.some(Array(ROWS).keys(), 1, 2)) absent.add(row);
  }
  graph.objects.push(type);
  return type;
}

/** Adds an entity with the one key `id`. */
export function addIdEntity(graph: Graph, name: string, idStyle, homes: Location[]): ObjectType {
  const type = { ...objectType('entity', name), idStyle };
  type.keys.push(idKey(type));
  for (const location of homes) openEntrance(type, type.keys[0], location);
  graph.objects.push(type);
  return type;
}

/** Adds an entity of which some rows have a null key, and so are known to one location only. */
export function addDraft(graph: Graph, random: Random): void {
  const [origin, other] = random.some(graph.locations, 2);
  const type = addIdEntity(graph, 'Draft', 'optional', [origin, other]);
  type.returnedBy = [origin];
  for (const row of ROWS_WITHOUT_ID) holdingOf(type, other).absent.add(row);
}

export function hasId(type: ObjectType): boolean {
  return type.keys[0]?.selections[0].name === 'id' && !type.returnedBy;
}

export function idOf({ type, id }: Row): string | null {
  if (type.idStyle === 'numeric') return String(id);
  if (type.idStyle === 'falsy') return id === 0 ? '' : String(id);
  if (type.idStyle === 'optional' && ROWS_WITHOUT_ID.includes(Number(id))) return null;
  return `${type.name}:${id}`;
}

export function keyField(name: string, target: Field['target'], keyValue, wrap = '#!'): Field {
  const possible = typeof target === 'string' ? [] : [target as ObjectType];
  return { name, target, wrap, args: [], homes: new Map(), possible, keyValue, features: [] };
}

function openEntrance(type: ObjectType, key: Key, location: Location): void {
  holdKey(type, key, location);
  holdingOf(type, location).entrances.add(key);
}

function keyOf(type: ObjectType, fields: Field[], features: Key['features'] = []): Key {
  for (const field of fields) type.fields.set(field.name, field);
  return { selections: fields.map(({ name }) => ({ name })), features };
}

function idKey(type: ObjectType): Key {
  return keyOf(type, [keyField('id', 'ID', idOf, type.idStyle === 'optional' ? '#' : '#!')]);
}

function skuKey(type: ObjectType): Key {
  // Quotes and a dollar sign, which break a gateway that puts keys into its documents' text.
  return keyOf(type, [keyField('sku', 'String', ({ id }) => (id === 0 ? '' : `"$sku\\${id}`))]);
}

function numberKey(type: ObjectType): Key {
  return keyOf(type, [keyField('serial', 'Int', ({ id }) => id)]);
}

function compositeKey(type: ObjectType): Key {
  const region = keyField('region', 'Tier', ({ id }) => id % 2);
  const code = keyField('code', 'Int', ({ id }) => id >> 1);
  return keyOf(type, [region, code], ['lookup: composite key']);
}

function nestedKey(type: ObjectType, ownerType: ObjectType, random: Random): Key {
  const owner = keyField('owner', ownerType, ({ id }) => ({ type: ownerType, id: id % 3 }));
  const slot = keyField('slot', 'Int', ({ id }) => Math.floor(id / 3));
  const children = random.chance(0.3) ? [{ name: 'id' }, { name: '__typename' }] : [{ name: 'id' }];
  const key = keyOf(type, [owner, slot], ['lookup: nested key']);
  return { ...key, selections: [{ name: 'owner', children }, { name: 'slot' }] };
}
