import type { Random } from '../random.js';
import { canBeNulled } from './failures.js';
import { entitiesOf, isLeaf, type Graph, type Key, type LeafName } from './model.js';
import type { Location, Lookup, ObjectType } from './model.js';

type Entry = Lookup['entries'][number];

/** One value that a lookup takes for each object. */
export interface LookupInput {
  readonly name: string;
  /** Where the template finds it. */
  readonly path: string[];
  readonly leaf: LeafName;
  readonly wrap: string;
}

/** Gives a `@stitch` location a root field, of a random form, for each of its entrances. */
export function addLookups(graph: Graph, location: Location, random: Random): void {
  let waiting = random.shuffle(
    entitiesOf(graph).flatMap((type) =>
      [...(type.homes.get(location)?.entrances ?? [])].map((key) => ({ type, key })),
    ),
  );
  while (waiting.length > 0) {
    const entries = takeGroup(waiting, location, random);
    waiting = waiting.filter((entry) => !entries.includes(entry));
    location.lookups.push(newLookup(graph, location, entries, random));
  }
}

export function keyInputs(type: ObjectType, { selections }: Key): LookupInput[] {
  return selections.map(({ name, children }) => {
    if (children) return { name: `${name}Id`, path: [name, 'id'], leaf: 'ID', wrap: '#' };
    return { name, path: [name], leaf: type.fields.get(name).target as LeafName, wrap: '#' };
  });
}

/** What the computed fields of a type need in a location. Objects travel as JSON. */
export function requiredInputs(type: ObjectType, location: Location): LookupInput[] {
  const computed = [...type.fields.values()].filter(
    ({ requires, homes }) => requires && homes.get(location)?.role === 'resolved',
  );
  const names = new Set(computed.flatMap(({ requires }) => requires.map(({ name }) => name)));
  return [...names].map((name) => {
    const { target, wrap } = type.fields.get(name);
    if (!isLeaf(target)) return { name, path: [name], leaf: 'JSON', wrap: '#' };
    return { name, path: [name], leaf: target, wrap: wrap.replaceAll('!', '') };
  });
}

/** The entrances that one root field will serve: the first, and perhaps some more. */
function takeGroup([first, ...rest]: Entry[], location: Location, random: Random): Entry[] {
  const computes = ({ type }: Entry) => requiredInputs(type, location).length > 0;
  if (random.chance(0.5)) return [first];
  const mates = rest.filter((it) => it.type === first.type || !(computes(first) || computes(it)));
  const alike = mates.filter((it) => sameKey(it, first));
  return [first, ...random.some(alike.length > 0 && random.chance(0.7) ? alike : mates, 1, 2)];
}

function newLookup(graph: Graph, location: Location, entries: Entry[], random: Random): Lookup {
  const [first] = entries;
  const name = `${location.name}Lookup${location.lookups.length}`;
  const types = [...new Set(entries.map(({ type }) => type))];
  const oneKey = entries.every((entry) => sameKey(entry, first));
  const isAbstract = types.length > 1 || random.chance(0.1);
  const namesTypes = isAbstract && (!oneKey || random.chance(0.4));
  const idsSuffice = oneKey && isIdKey(first) && types.every((it) => it.idStyle === 'unique');
  const sendsTypename = types.length > 1 && !idsSuffice;
  const hasMisses = types.some(({ homes }) => homes.get(location).absent.size > 0);
  const list = random.chance(hasMisses ? 0.75 : 0.6);

  const styles: Lookup['style'][] = ['object', 'object', 'json'];
  if (oneKey && requiredInputs(first.type, location).length === 0) {
    styles.push('arguments', 'arguments');
    if (first.key.selections.length === 1 && !sendsTypename) {
      styles.push('inferred', 'inferred', 'inferred');
    }
  }
  const style = random.pick(styles);

  // An object that an error has nulled has lost its key, so only its position can tell whose it was.
  const isSturdy = !types.some((type) => canBeNulled(type, location));
  const shuffled = list && isSturdy && random.chance(hasMisses ? 0.75 : 0.5);
  const bystanders = namesTypes ? entitiesOf(graph).filter((it) => it.homes.has(location)) : [];
  const members = [...new Set([...types, ...random.some(bystanders, 0, 1)])];
  const existing = graph.abstracts.find(({ homes }) => {
    const local = homes.get(location);
    return types.every((it) => local?.has(it)) && (namesTypes || local.size === types.length);
  });

  return {
    name,
    list,
    entries,
    style,
    namesTypes,
    sendsTypename,
    shuffled,
    result: isAbstract ? (existing?.name ?? `${name}Result`) : first.type.name,
    union: isAbstract && !existing ? members : undefined,
    constants: style !== 'inferred' && random.chance(0.4),
    nonNullItems: shuffled && random.chance(0.6),
    declared: random.pick(['directive', 'directive', 'internal', 'config'] as const),
  };
}

const isIdKey = ({ key }: Entry): boolean => key.selections[0].name === 'id';

const sameKey = (a: Entry, b: Entry): boolean =>
  JSON.stringify(a.key.selections) === JSON.stringify(b.key.selections);
