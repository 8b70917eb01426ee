import { interfaceFieldsIn } from '../graph/abstract-types.js';
import { entitiesOf, nameOf, printSelections, resolversOf } from '../graph/model.js';
import type { AbstractType, Argument, Field, Graph } from '../graph/model.js';
import type { Location, ObjectType } from '../graph/model.js';
import { printLookupField, printLookupTypes } from './stitch-lookups.js';

const MARK = 'directive @mark(label: String) on FIELD';

const LINK = `@link(url: "https://specs.apollo.dev/federation/v2.3", import: ${JSON.stringify([
  ...['@key', '@external', '@provides', '@override', '@shareable', '@interfaceObject'],
  { name: '@requires', as: '@needs' },
]).replace(/"(name|as)":/g, '$1: ')})`;

/** The schema in one server. In the lenient form no field is non-null, so no error hides another. */
export function printWhole(graph: Graph, lenient: boolean): string {
  const field = (it: Field) => {
    const wrap = lenient ? it.wrap.replaceAll('!', '') : it.wrap;
    return signature(it.name, it.args, wrap.replace('#', nameOf(it.target)));
  };
  const membersOf = (type: AbstractType) =>
    type.members.filter((member) => [...type.homes.values()].some((it) => it.has(member)));
  const roots = Object.values(graph.roots).filter(({ fields }) => fields.size > 0);

  const objects = [...roots, ...graph.objects].map((type) => {
    const interfaces = graph.abstracts.filter((it) => membersOf(it).includes(type));
    const fields = [...type.fields.values()].map(field);
    return block(`type ${type.name}${implementing(interfaces)}`, fields);
  });
  const abstracts = graph.abstracts.map((type) => {
    if (type.kind === 'union') return union(type.name, membersOf(type));
    const declared = new Set(graph.locations.flatMap((at) => interfaceFieldsIn(type, at)));
    return block(`interface ${type.name}`, [...declared].map(field));
  });
  const operations = roots.map(({ name }) => `${name.toLowerCase()}: ${name}`);
  return [block('schema', operations), MARK, filter(' = 3'), ...objects, ...abstracts].join('\n');
}

/** A location's own types. `rootFields` are added to its query type. */
export function printLocation(graph: Graph, location: Location, rootFields: string[] = []): string {
  const { Query } = graph.roots;
  const added = [...location.lookups.map((it) => printLookupField(it, location)), ...rootFields];
  const fieldsOf = (type: ObjectType) => [
    ...[...type.fields.values()]
      .filter(({ homes }) => homes.has(location))
      .map((field) => printField(type, field, location)),
    ...(type === Query ? added : []),
  ];

  const roots = Object.values(graph.roots).filter((type) => fieldsOf(type).length > 0);
  const objects = [...roots, ...graph.objects.filter(({ homes }) => homes.has(location))];
  const operations = roots.map((it) => `${it.name.toLowerCase()}: ${localName(it, location)}`);
  const link = location.federation === 2 ? ` ${LINK}` : '';

  return [
    roots.length > 0 ? block(`schema${link}`, operations) : link && `extend schema${link}`,
    location.definesMark && MARK,
    filter(location.limitDefault),
    ...objects.map((type) => block(objectHead(graph, type, location), fieldsOf(type))),
    ...graph.abstracts.map((type) => printAbstract(type, location)),
    ...location.lookups.flatMap((lookup) => printLookupTypes(lookup, location)),
  ]
    .filter(Boolean)
    .join('\n');
}

/** The names of the objects that a subgraph's `_entities` can return. */
export function entityNames(graph: Graph, location: Location): string[] {
  return [
    ...entitiesOf(graph).filter(({ homes }) => homes.has(location)),
    ...graph.abstracts.filter(({ entity }) => entity?.objectIn.includes(location)),
  ].map(({ name }) => name);
}

export function localName(target: Field['target'], location: Location): string {
  const isRoot = typeof target !== 'string' && target.kind === 'root';
  return isRoot && location.renamesRoots ? `${location.name}${target.name}` : nameOf(target);
}

export function block(head: string, lines: string[]): string {
  return `${head} {\n${lines.map((line) => `  ${line}\n`).join('')}}`;
}

export function union(name: string, members: Iterable<ObjectType>): string {
  return `union ${name} = ${[...members].map((member) => member.name).join(' | ')}`;
}

function objectHead(graph: Graph, type: ObjectType, location: Location): string {
  const interfaces = graph.abstracts.filter(({ homes }) => homes.get(location)?.has(type));
  const head = `type ${localName(type, location)}${implementing(interfaces)}`;
  if (!location.federation || type.kind !== 'entity') return head;

  const { keys, entrances } = type.homes.get(location);
  const directives = [...keys].map((key) => {
    const isClosed = location.federation === 2 && !entrances.has(key);
    return `@key(fields: ${fieldSet(key.selections)}${isClosed ? ', resolvable: false' : ''})`;
  });
  return [head, ...(isExtension(type, location) ? ['@extends'] : []), ...directives].join(' ');
}

function printAbstract(type: AbstractType, location: Location): string | undefined {
  const fields = interfaceFieldsIn(type, location);
  if (type.entity?.objectIn.includes(location)) {
    const head = `type ${type.name} @key(fields: "id") @interfaceObject`;
    return block(
      head,
      fields.map((field) => printField(undefined, field, location)),
    );
  }
  if (!type.homes.has(location)) return undefined;
  if (type.kind === 'union') return union(type.name, type.homes.get(location));
  return block(
    `interface ${type.name}${type.entity ? ' @key(fields: "id")' : ''}`,
    fields.map((it) => signature(it.name, it.args, it.wrap.replace('#', nameOf(it.target)))),
  );
}

function printField(type: ObjectType | undefined, field: Field, location: Location): string {
  const { role, wrap = field.wrap, args = field.args, ...rest } = field.homes.get(location);
  const isExternal = role === 'external' || (field.keyValue && isExtension(type, location));
  const isProvided = [...field.homes.values()].some((it) => it.role === 'external');
  const isShared = !field.keyValue && (isProvided || resolversOf(field).length > 1);
  const requires = ['@computed', '@requires', '@needs'][location.federation];
  return [
    signature(field.name, args, wrap.replace('#', localName(field.target, location))),
    isExternal && '@external',
    role === 'resolved' && isShared && location.federation === 2 && '@shareable',
    role === 'resolved' && field.requires && `${requires}(fields: ${fieldSet(field.requires)})`,
    rest.provides && `@provides(fields: ${fieldSet(rest.provides)})`,
    rest.overrides && `@override(from: "${rest.overrides.name}")`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** In Federation 1, all but an entity's first location extend it, and call its key external. */
function isExtension(type: ObjectType | undefined, location: Location): boolean {
  if (location.federation !== 1 || type.keys.length > 1) return false;
  return [...type.homes.keys()][0] !== location;
}

function signature(name: string, args: Argument[], type: string): string {
  const printed = args.map(
    (it) => `${it.name}: ${it.type}${it.default ? ` = ${it.default[0]}` : ''}`,
  );
  return `${name}${args.length > 0 ? `(${printed.join(', ')})` : ''}: ${type}`;
}

function implementing(abstracts: AbstractType[]): string {
  const names = abstracts.filter(({ kind }) => kind === 'interface').map(({ name }) => name);
  return names.length > 0 ? ` implements ${names.join(' & ')}` : '';
}

function filter(limitDefault: string): string {
  return `input Filter { limit: Int${limitDefault}, on: Boolean, tiers: [Tier!], not: Filter }`;
}

const fieldSet = (selections) => JSON.stringify(printSelections(selections));
