import type { Random } from '../random.js';
import { isAbstract, isLeaf, type Argument, type Field, type Graph } from './model.js';
import type { LeafName, Location, ObjectType } from './model.js';
import { holdingOf, mayReturn, place } from './placement.js';

const LEAF_NAMES = ['name', 'title', 'note', 'price', 'size', 'rank', 'state', 'extra'];
const LINK_NAMES = ['parent', 'next', 'related', 'items', 'best', 'source', 'peers'];
const LEAVES: LeafName[] = ['Int', 'Float', 'Boolean', 'ID', 'Tier', 'Date', 'Big', 'JSON'];
const WRAPS = ['#', '#', '#', '#', '#', '#!', '#!', '[#]', '[#!]', '[#]!', '[#!]!'];
const NESTED_WRAPS = ['[[#]]', '[[#!]!]', '[[#!]]!'];

// prettier-ignore
const ARGUMENTS: Argument[] = [
  { name: 'first', type: 'Int', constants: [['0', 0], ['2', 2]] },
  { name: 'count', type: 'Int!', constants: [['1', 1], ['3', 3]] },
  { name: 'page', type: 'Int!', default: ['5', 5], constants: [['6', 6]] },
  { name: 'step', type: 'Int', default: ['10', 10], constants: [['null', null], ['4', 4]] },
  { name: 'exact', type: 'Boolean', default: ['true', true], constants: [['false', false]] },
  { name: 'tier', type: 'Tier', default: ['SILVER', 1], constants: [['BRONZE', 0], ['GOLD', 2]] },
  { name: 'text', type: 'String', constants: [['"a b"', 'a b'], ['""', '']] },
  { name: 'among', type: '[ID!]' },
  { name: 'filter', type: 'Filter' },
  { name: 'filters', type: '[Filter]' },
  { name: 'since', type: 'Date' },
  { name: 'above', type: 'Big' },
  { name: 'meta', type: 'JSON' },
];

export function unusedName(type: { fields: Map<string, Field> }, wanted: string): string {
  return type.fields.has(wanted) ? `${wanted}${type.fields.size}` : wanted;
}

export function randomArguments(random: Random): Argument[] {
  return random.chance(0.3) ? random.some(ARGUMENTS, 1, 2) : [];
}

/** A field that is in no type and no location yet. */
export function newField(graph: Graph, name: string, target: Field['target'], random: Random) {
  const args = randomArguments(random);
  const wraps = random.chance(0.07) ? NESTED_WRAPS : WRAPS;
  const wrap = isLeaf(target) && random.chance(0.5) ? '#' : random.pick(wraps);
  const fault = random.chance(graph.faultRate) ? 'throw' : undefined;
  const field: Field = {
    name,
    target,
    wrap,
    args,
    fault,
    homes: new Map(),
    possible: possibleTypes(target, random),
    neverNull: random.chance(0.5),
    stateful: target === 'String' && random.chance(0.5),
    async: isLeaf(target) && !fault && random.chance(0.15),
    features: !isLeaf(target) && wraps === NESTED_WRAPS ? ['joins: list of lists'] : [],
  };
  return field;
}

export function randomLeaf(random: Random): LeafName {
  return random.chance(0.55) ? 'String' : random.pick(LEAVES);
}

export function addLeaf(graph: Graph, type: ObjectType, homes: Location[], random: Random): Field {
  const name = unusedName(type, random.pick(LEAF_NAMES));
  return addField(type, newField(graph, name, randomLeaf(random), random), homes, random);
}

/** Adds a field that returns objects, of any type that all of `homes` may return. */
export function addLink(graph: Graph, type: ObjectType, homes: Location[], random: Random): Field {
  const targets = [...graph.objects, ...graph.abstracts].filter(
    (target) => target.kind !== 'split' && homes.every((home) => mayReturn(target, home)),
  );
  const isNestedRoot = type.kind !== 'root' && random.chance(0.08);
  const target = isNestedRoot ? graph.roots.Query : random.pick(targets);
  const name = unusedName(type, isNestedRoot ? 'query' : random.pick(LINK_NAMES));
  return addField(type, newField(graph, name, target, random), homes, random);
}

export function addField(type: ObjectType, draft: Field, homes: Location[], random: Random): Field {
  // The message for a null names the parent type, which a location with renamed roots cannot match.
  const givesNull = draft.fault && type.kind !== 'root' && random.chance(0.25);
  const field: Field = givesNull ? { ...draft, fault: 'null' } : draft;
  type.fields.set(field.name, field);
  for (const location of homes) {
    holdingOf(type, location);
    place(field, location);
  }
  if (homes.length > 1 && canBeStricter(type, field) && random.chance(0.7)) {
    field.homes.get(random.pick(homes)).wrap = field.wrap.replace(/#!?/, '#!');
  }
  return field;
}

/** Lets `@stitch` locations differ on a shared field's arguments, in ways that merge back. */
export function varyArguments(graph: Graph, field: Field, random: Random): void {
  const [, ...later] = graph.locations.filter((location) => field.homes.has(location));
  for (const location of later.filter(({ federation }) => !federation)) {
    const args = field.args.map((argument): Argument => {
      if (argument.default) {
        return { ...argument, default: random.pick([undefined, argument.constants.at(-1)]) };
      }
      return { ...argument, type: argument.type.replace('!', '') };
    });
    field.homes.get(location).args = [...args, { name: 'onlyHere', type: 'Int' }];
  }
}

export function hasMisses(type: ObjectType, field: Field): boolean {
  return !field.keyValue && [...field.homes.keys()].some((at) => type.homes.get(at)?.absent.size);
}

function canBeStricter(type: ObjectType, field: Field): boolean {
  return isLeaf(field.target) && field.neverNull && !field.fault && !hasMisses(type, field);
}

function possibleTypes(target: Field['target'], random: Random): ObjectType[] {
  if (isLeaf(target)) return [];
  if (!isAbstract(target)) return [target];
  return target.entity ? target.members : random.some(target.members, 2, 3);
}
