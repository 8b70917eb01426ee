import type { Random } from '../random.js';
import { addIdEntity, hasId, idOf, keyField } from './entities.js';
import { addField, newField, randomLeaf } from './fields.js';
import { entrancesOf, type AbstractType, type Field, type Graph } from './model.js';
import type { Location } from './model.js';
import { holdId, place } from './placement.js';

export function addUnion(graph: Graph, name: string, random: Random): void {
  const candidates = graph.objects.filter((type) => type.kind !== 'split' && !type.returnedBy);
  const members = random.some(candidates, 2, 4);
  graph.abstracts.push({ kind: 'union', name, members, fields: new Map(), homes: new Map() });
}

/** Adds an interface whose fields are, for each member, in whichever locations chance puts them. */
export function addInterface(graph: Graph, name: string, random: Random): void {
  const members = random.some(graph.objects.filter(hasId), 2, 4);
  if (members.length < 2) return;
  const type = newInterface(graph, name, members);

  for (const suffix of random.some(['Label', 'Score'], 1, 2)) {
    const signature = newField(graph, name.toLowerCase() + suffix, randomLeaf(random), random);
    type.fields.set(signature.name, signature);
    const declarer = random.pick(entrancesOf(members[0]));
    for (const member of members) {
      const entrances = entrancesOf(member);
      const homes = new Set(random.some(entrances, 1));
      if (entrances.includes(declarer)) {
        if (random.chance(0.6)) homes.clear();
        homes.add(declarer);
        holdId(member, declarer);
        type.homes.set(declarer, new Set([...(type.homes.get(declarer) ?? []), member]));
      }
      addField(member, { ...signature, homes: new Map() }, [...homes], random);
    }
  }
}

/** Adds an entity interface that some subgraphs know only as an `@interfaceObject`. */
export function addInterfaceObject(graph: Graph, random: Random): void {
  const subgraphs = graph.locations.filter(({ federation }) => federation === 2);
  const [owner, ...objectIn] = random.some(subgraphs, 2, 3);
  if (objectIn.length === 0) return;

  const others = graph.locations.filter((at) => at !== owner && !objectIn.includes(at));
  const members = ['Film', 'Song'].map((name) => {
    const member = addIdEntity(graph, name, 'unique', [owner, ...random.some(others, 0, 1)]);
    return Object.assign(member, { returnedBy: [owner, ...others] });
  });
  const type = newInterface(graph, 'Media', members, { owner, objectIn });
  type.returnedBy = [owner, ...objectIn];
  type.homes.set(owner, new Set(members));

  const caption = newField(graph, 'caption', 'String', random);
  type.fields.set(caption.name, caption);
  for (const member of members) {
    member.fields.set(caption.name, { ...caption, homes: new Map() });
    place(member.fields.get(caption.name), owner);
  }

  for (const location of objectIn) {
    place(type.fields.get('id'), location);
    const link = random.pick(graph.objects.filter(hasId)) ?? type;
    for (const target of [randomLeaf(random), random.pick([link, type])]) {
      const field = newField(graph, `added${type.fields.size}`, target, random);
      addToInterfaceObject(type, field, location);
    }
  }
}

export function addToInterfaceObject(type: AbstractType, field: Field, location: Location): void {
  field.features.push('federation: @interfaceObject');
  for (const holder of [type, ...type.members]) holder.fields.set(field.name, field);
  place(field, location);
}

/** The fields that an interface declares in a location: those that all its members have there. */
export function interfaceFieldsIn(type: AbstractType, location: Location): Field[] {
  const fields = [...type.fields.values()];
  if (type.entity?.objectIn.includes(location)) {
    return fields.filter(({ homes }) => homes.has(location));
  }
  const members = [...(type.homes.get(location) ?? [])];
  if (members.length === 0) return [];
  return fields.filter(({ name }) =>
    members.every((it) => it.fields.get(name).homes.has(location)),
  );
}

function newInterface(graph: Graph, name: string, members, entity?): AbstractType {
  const fields = new Map([['id', keyField('id', 'ID', idOf)]]);
  graph.abstracts.push({ kind: 'interface', name, members, fields, homes: new Map(), entity });
  return graph.abstracts.at(-1);
}
