// Fields that depend on other locations' fields: @requires and @computed, @provides, @override.
import type { Feature } from '../features.js';
import type { Random } from '../random.js';
import { addToInterfaceObject } from './abstract-types.js';
import { canFail } from './failures.js';
import { newField, unusedName } from './fields.js';
import { entitiesOf, entrancesOf, isAbstract, isLeaf, resolversOf } from './model.js';
import type { Field, Graph, Location, ObjectType, Selection } from './model.js';
import { mayReturn, place } from './placement.js';

/** Adds a computed field. It needs only fields that exist already, so chains have no cycles. */
export function addComputedField(graph: Graph, random: Random): void {
  const candidates = entitiesOf(graph).filter(({ idStyle }) => idStyle !== 'optional');
  const chained = candidates.filter((it) => [...it.fields.values()].some((f) => f.requires));
  const type = random.pick(chained.length > 0 && random.chance(0.5) ? chained : candidates);
  const location = random.pick(entrancesOf(type));
  const builder = new RequirementBuilder(location, random);
  const requires = builder.select(type, 0, false);
  if (requires.length === 0) return;

  const field = computedField(graph, unusedName(type, 'total'), requires, random);
  field.features.push(location.federation ? 'requires: @requires' : 'requires: @computed');
  field.features.push(...builder.features);
  type.fields.set(field.name, field);
  place(field, location);
}

export function addComputedToInterfaceObject(graph: Graph, random: Random): void {
  const type = graph.abstracts.find(({ entity }) => entity);
  const caption = type?.fields.get('caption');
  if (!caption || !canBeRequired(type.members[0], caption, true)) return;
  const location = random.pick(type.entity.objectIn);
  const requires = [{ name: caption.name, args: constantArguments(caption, random) }];
  place(caption, location, 'external');
  addToInterfaceObject(type, computedField(graph, 'summary', requires, random), location);
}

export function addProvides(graph: Graph, random: Random): void {
  const links = [...entitiesOf(graph), graph.roots.Query]
    .flatMap((type) => [...type.fields.values()])
    .filter(({ possible, keyValue }) => !keyValue && possible.some((it) => it.kind === 'entity'));
  const field = random.pick(links);
  const location = field && random.pick(resolversOf(field).filter((at) => at.federation));
  if (!location) return;
  const provides = providedBelow(field, location, 0, random);
  if (provides.length > 0) field.homes.get(location).provides = provides;
}

export function addOverride(graph: Graph, random: Random): void {
  const type = random.pick([...entitiesOf(graph), graph.roots.Query]);
  for (const field of random.shuffle(type.fields.values())) {
    const [owner, ...others] = field.homes.keys();
    const isPlain = isLeaf(field.target) && !field.keyValue && !field.requires;
    if (!isPlain || others.length > 0 || owner.federation !== 2 || !type.homes.has(owner)) continue;
    const from = random.pick([...type.homes.keys()].filter((at) => at.federation && at !== owner));
    if (!from) continue;
    place(field, from, 'overridden');
    field.homes.get(owner).overrides = from;
    field.features.push('federation: @override');
    return;
  }
}

class RequirementBuilder {
  readonly features = new Set<Feature>();
  /** One failing field at most, so that it is plain which error the computed field must get. */
  private mayFail = true;

  constructor(
    private readonly location: Location,
    private readonly random: Random,
  ) {}

  select(type: ObjectType, depth: number, inList: boolean): Selection[] {
    const { random } = this;
    const fields = random.shuffle(type.fields.values());
    if (random.chance(0.6)) fields.sort((a, b) => Number(!a.requires) - Number(!b.requires));
    const wanted = random.int(1, 2);
    const selections: Selection[] = [];
    for (const field of fields) {
      if (selections.length === wanted) break;
      if (!canBeRequired(type, field, this.mayFail && !inList)) continue;
      if (this.isOffered(type, field, depth))
        selections.push(this.take(type, field, depth, inList));
    }
    return selections;
  }

  private isOffered(type: ObjectType, field: Field, depth: number): boolean {
    const role = field.homes.get(this.location)?.role;
    if (role === 'overridden' || isAddedByInterfaceObject(type, field)) return false;
    if (role === 'resolved' ? depth === 0 : field.keyValue) return false;
    return isLeaf(field.target) || (depth < 2 && canBeExternal(field, this.location));
  }

  private take(type: ObjectType, field: Field, depth: number, inList: boolean): Selection {
    const { location, features } = this;
    if (canFail(type, field)) this.mayFail = false;
    if (location.federation && !field.homes.has(location)) place(field, location, 'external');
    const args = constantArguments(field, this.random);
    if (Object.keys(args).length > 0) features.add('requires: arguments');
    if (field.requires) features.add('requires: chain');
    if (isLeaf(field.target)) return { name: field.name, args };

    features.add(isAbstract(field.target) ? 'requires: fragments' : 'requires: nested');
    const children = below(field, (member) =>
      this.select(member, depth + 1, inList || field.wrap.includes('[')),
    );
    // Subgraphs count on getting the `__typename` of an abstract value without asking for it.
    if (children.length === 0 || (isAbstract(field.target) && !location.federation)) {
      children.push({ name: '__typename' });
    }
    return { name: field.name, args, children };
  }
}

function providedBelow(link: Field, location: Location, depth: number, random: Random) {
  return below(link, (type) => {
    if (type.kind !== 'entity' || !type.homes.has(location)) return [];
    const offered = [...type.fields.values()].filter((field) => {
      if (field.keyValue || field.requires || field.args.length > 0) return false;
      if (isAddedByInterfaceObject(type, field)) return false;
      if ((field.homes.get(location)?.role ?? 'external') !== 'external') return false;
      return isLeaf(field.target) || (depth === 0 && canBeExternal(field, location));
    });
    return random.some(offered, 1, 3).map((field): Selection => {
      place(field, location, 'external');
      if (isLeaf(field.target)) return { name: field.name };
      const children = providedBelow(field, location, depth + 1, random);
      return { name: field.name, children: children.length ? children : [{ name: '__typename' }] };
    });
  });
}

/** Selections for each type that a field returns, under type conditions if it is abstract. */
function below(field: Field, select: (type: ObjectType) => Selection[]): Selection[] {
  return field.possible.flatMap((type) =>
    select(type).map((it) => (isAbstract(field.target) ? { ...it, on: type.name } : it)),
  );
}

function canBeExternal({ target }: Field, location: Location): boolean {
  if (isLeaf(target)) return true;
  if (target.kind === 'split' || target.kind === 'root') return false;
  return !(isAbstract(target) && target.entity) && mayReturn(target, location);
}

function canBeRequired(type: ObjectType, field: Field, mayFail: boolean): boolean {
  return !canFail(type, field) || (mayFail && field.wrap === '#');
}

function isAddedByInterfaceObject(type: ObjectType, field: Field): boolean {
  return resolversOf(field).some((location) => !type.homes.has(location));
}

function constantArguments({ args }: Field, random: Random): Selection['args'] {
  const given = args.filter(
    (it) => it.constants && ((it.type.endsWith('!') && !it.default) || random.chance(0.7)),
  );
  return Object.fromEntries(given.map(({ name, constants }) => [name, random.pick(constants)]));
}

function computedField(graph: Graph, name: string, requires: Selection[], random: Random): Field {
  const wrap = random.chance(0.2) ? '#!' : '#';
  return { ...newField(graph, name, 'String', random), wrap, neverNull: true, requires };
}
