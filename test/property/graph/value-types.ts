import type { Feature } from '../features.js';
import type { Random } from '../random.js';
import { addField, addLeaf, addLink, newField, unusedName } from './fields.js';
import { entitiesOf, entrancesOf, type Graph, type Location, type ObjectType } from './model.js';
import { objectType } from './placement.js';

/** Adds a type with no key, which each location that returns it has in full. */
export function addValueType(graph: Graph, name: string, random: Random): void {
  const type = objectType('value', name);
  random.times(1, 3, () => addLeaf(graph, type, [], random));
  if (random.chance(0.5)) addLink(graph, type, [], random);
  graph.objects.push(type);
}

/** Adds a type with no key, whose fields only its parent's key can bring together. */
export function addSplitUnderEntity(graph: Graph, random: Random): void {
  const parent = random.pick(entitiesOf(graph).filter(({ returnedBy }) => !returnedBy));
  const homes = random.some(entrancesOf(parent), 2, 3);
  addSplit(graph, parent, 'Stats', homes, 'reach: through an ancestor', random);
}

/** Adds a type with no key, whose fields only a shared root field can bring together. */
export function addSplitUnderRoot(graph: Graph, random: Random): void {
  const homes = random.some(graph.locations, 2, 3);
  addSplit(graph, graph.roots.Query, 'Settings', homes, 'reach: through a shared root', random);
}

function addSplit(
  graph: Graph,
  parent: ObjectType,
  name: string,
  homes: Location[],
  feature: Feature,
  random: Random,
): void {
  const type = objectType('split', name);
  for (const home of homes) addLeaf(graph, type, [home], random).features.push(feature);
  if (random.chance(0.4)) addLeaf(graph, type, homes, random);
  if (random.chance(0.4)) addLink(graph, type, [random.pick(homes)], random);
  if (random.chance(0.25)) addSplit(graph, type, `${name}Part`, homes, feature, random);
  graph.objects.push(type);
  const field = newField(graph, unusedName(parent, name.toLowerCase()), type, random);
  // Only @shareable promises that two locations' lists hold the same objects.
  const isPromised = homes.some(({ federation }) => federation === 2);
  if (!isPromised) field.wrap = field.wrap.endsWith('!') ? '#!' : '#';
  addField(parent, field, homes, random);
}
