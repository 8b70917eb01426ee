import { Random } from '../random.js';
import { addInterface, addInterfaceObject, addUnion } from './abstract-types.js';
import {
  addComputedField,
  addComputedToInterfaceObject,
  addOverride,
  addProvides,
} from './dependencies.js';
import { addDraft, addEntity } from './entities.js';
import { addField, addLeaf, addLink, newField, varyArguments } from './fields.js';
import { addLookups } from './lookups.js';
import { entitiesOf, entrancesOf, type Graph, type GraphKind, type Location } from './model.js';
import type { ObjectType } from './model.js';
import { mayReturn, objectType } from './placement.js';
import { addSplitUnderEntity, addSplitUnderRoot, addValueType } from './value-types.js';

const LOCATION_NAMES = ['north', 'east', 'south', 'west', 'centre'];
const ENTITY_NAMES = ['Author', 'Book', 'Shop', 'Order', 'Review'];

/** A random schema, split over two to five locations in a way that must compose. */
export function generateGraph(kind: GraphKind, seed: number): Graph {
  const random = new Random(`${kind} graph ${seed}`);
  const graph = emptyGraph(kind, random);
  const maybe = (probability: number, add: (graph: Graph, random: Random) => void) => {
    if (random.chance(probability)) add(graph, random);
  };

  random.times(2, 5, (index) => addEntity(graph, ENTITY_NAMES[index], random));
  random.times(0, 2, (index) => addValueType(graph, ['Address', 'Money'][index], random));
  random.times(0, 2, (index) => addInterface(graph, ['Item', 'Named'][index], random));
  random.times(0, 2, (index) => addUnion(graph, ['Hit', 'Subject'][index], random));
  maybe(0.4, addInterfaceObject);
  maybe(0.25, addDraft);

  for (const type of entitiesOf(graph)) addEntityFields(graph, type, random);
  addRootFields(graph, random);
  maybe(0.4, addSplitUnderEntity);
  maybe(0.3, addSplitUnderRoot);

  random.times(0, 3, () => addOverride(graph, random));
  random.times(0, 5, () => addComputedField(graph, random));
  maybe(0.5, addComputedToInterfaceObject);
  random.times(0, 5, () => addProvides(graph, random));

  for (const location of graph.locations) {
    if (!location.federation) addLookups(graph, location, random);
    ensureQueryField(graph, location, random);
  }
  return graph;
}

function emptyGraph(kind: GraphKind, random: Random): Graph {
  const firstIsSubgraph = random.chance(0.5);
  const isSubgraph = (index: number) => {
    if (kind !== 'mixed') return kind === 'federation';
    return index < 2 ? firstIsSubgraph === (index === 0) : random.chance(0.5);
  };
  const locations = random.times(2, 5, (index): Location => {
    const federation = isSubgraph(index) ? random.pick([1, 2, 2, 2] as const) : 0;
    const mayDispute = index > 0 && !federation;
    return {
      name: LOCATION_NAMES[index],
      federation,
      renamesRoots: random.chance(federation ? 0.1 : 0.3),
      givenAsText: random.chance(0.5),
      definesMark: index === 0 || random.chance(0.5),
      limitDefault: mayDispute ? random.pick([' = 3', ' = 3', ' = 9', '']) : ' = 3',
      lookups: [],
    };
  });
  const roots = {
    Query: objectType('root', 'Query'),
    Mutation: objectType('root', 'Mutation'),
    Subscription: objectType('root', 'Subscription'),
  };
  return { locations, roots, objects: [], abstracts: [], faultRate: random.pick([0, 0.1, 0.3]) };
}

function addEntityFields(graph: Graph, type: ObjectType, random: Random): void {
  const entrances = entrancesOf(type);
  for (const location of entrances) {
    const homes = () => [...new Set([location, ...random.some(entrances, 0, random.int(0, 2))])];
    const fields = [
      ...random.times(1, 2, () => addLeaf(graph, type, homes(), random)),
      ...random.times(0, 2, () => addLink(graph, type, homes(), random)),
    ];
    for (const field of fields) if (random.chance(0.5)) varyArguments(graph, field, random);
  }
}

function addRootFields(graph: Graph, random: Random): void {
  const { Query, Mutation, Subscription } = graph.roots;
  for (const target of [...graph.objects, ...graph.abstracts]) {
    const allowed = graph.locations.filter((location) => mayReturn(target, location));
    const homes = random.some(allowed, 1, random.chance(0.25) ? 2 : 1);
    const field = newField(graph, target.name.toLowerCase(), target, random);
    varyArguments(graph, addField(Query, field, homes, random), random);
  }
  const anywhere = () => [random.pick(graph.locations)];
  random.times(1, 3, () => addLink(graph, Query, anywhere(), random));
  random.times(2, 4, () => addLink(graph, Mutation, anywhere(), random));
  random.times(0, 2, () => addLeaf(graph, Mutation, anywhere(), random));
  random.times(0, 2, () => addLink(graph, Subscription, anywhere(), random));
}

/** A subgraph needs no root field of its own, unless one of its fields returns `Query`. */
function ensureQueryField(graph: Graph, location: Location, random: Random): void {
  const { Query } = graph.roots;
  if ([...Query.fields.values()].some(({ homes }) => homes.has(location))) return;
  const hasEntities = entitiesOf(graph).some(({ homes }) => homes.has(location));
  const canDoWithout = location.federation ? hasEntities : location.lookups.length > 0;
  if (Query.homes.has(location) || !canDoWithout) addLeaf(graph, Query, [location], random);
}
