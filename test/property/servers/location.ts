import { isAbstractType, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import type { StitchConfig } from '../../../src/core/index.js';
import type { Feature } from '../features.js';
import { entitiesOf, isAbstract, isLeaf, type Field, type Graph } from '../graph/model.js';
import type { Location, ObjectType, Row } from '../graph/model.js';
import { mapItems, project, valueOf } from './data.js';
import { attach, buildWithLeaves, type Resolver } from './executable-schema.js';
import { featuresOfField } from './field-features.js';
import { findRow, reportRepeats } from './find-row.js';
import { LEAF_SDL } from './leaves.js';
import { entityNames, localName, printLocation } from './sdl.js';
import { lookupResolver, stitchesOf } from './stitch-lookups.js';
import type { Visit } from './visit.js';

/** One part of a split graph, ready to run. */
export interface LocationServer {
  readonly name: string;
  readonly sdl: string;
  readonly schema: GraphQLSchema;
  /** What the composer is told. */
  readonly definition: { schema: GraphQLSchema | string; stitch?: StitchConfig[] };
}

export function buildLocation(graph: Graph, location: Location): LocationServer {
  const schema = location.federation
    ? buildSubgraph(graph, location)
    : buildWithLeaves(printLocation(graph, location));
  attachResolvers(schema, graph, location);

  const sdl = `${printLocation(graph, location)}\n${LEAF_SDL}`;
  const stitch = location.lookups
    .filter(({ declared }) => declared === 'config')
    .flatMap((it) => stitchesOf(it, location).map((rest) => ({ fieldName: it.name, ...rest })));
  const text = sdl.replace(/^(type .*) @extends/gm, 'extend $1');
  return {
    name: location.name,
    sdl,
    schema,
    definition: { schema: location.givenAsText ? text : schema, ...(stitch.length && { stitch }) },
  };
}

function buildSubgraph(graph: Graph, location: Location): GraphQLSchema {
  const names = entityNames(graph, location);
  const fields = ['_service: _Service!'];
  const types = ['scalar _Any', 'type _Service { sdl: String }'];
  if (names.length > 0) {
    fields.push('_entities(representations: [_Any!]!): [_Entity]!');
    types.push(`union _Entity = ${names.join(' | ')}`);
  }
  const schema = buildWithLeaves([printLocation(graph, location, fields), ...types].join('\n'));
  const { _entities } = schema.getQueryType().getFields();
  if (_entities) _entities.resolve = entitiesResolver(graph, location);
  return schema;
}

function entitiesResolver(graph: Graph, location: Location) {
  const entries = new Map(
    entitiesOf(graph).map((type) => {
      const { keys = [], entrances = [] } = type.homes.get(location) ?? {};
      // Federation 1 cannot say that a key is not resolvable.
      const open = location.federation === 1 ? keys : entrances;
      return [type.name, [...open].map((key) => ({ type, key }))];
    }),
  );
  for (const { name, members, entity } of graph.abstracts) {
    if (entity?.owner !== location && !entity?.objectIn.includes(location)) continue;
    entries.set(
      name,
      members.map((type) => ({ type, key: type.keys[0] })),
    );
  }
  return (_root, { representations }, visit: Visit) => {
    visit.reached.add(`federation: version ${location.federation}` as Feature);
    reportRepeats(`_entities of ${location.name}`, representations, visit);
    return representations.map((sent) =>
      findRow(entries.get(sent.__typename) ?? [], sent, location, visit),
    );
  };
}

function attachResolvers(schema: GraphQLSchema, graph: Graph, location: Location): void {
  const interfaceObjects = graph.abstracts.filter((it) => it.entity?.objectIn.includes(location));
  for (const type of [...Object.values(graph.roots), ...graph.objects, ...interfaceObjects]) {
    const host = schema.getType(localName(type, location)) as GraphQLObjectType;
    const holder = isAbstract(type) ? type.members[0] : type;
    for (const field of type.fields.values()) {
      if (!host || !field.homes.has(location)) continue;
      attach(host, holder, field, fieldResolver(holder, field, location));
    }
  }
  for (const lookup of location.lookups) {
    schema.getQueryType().getFields()[lookup.name].resolve = lookupResolver(lookup, location);
  }
  const resolveType = ({ type }: Row) =>
    (interfaceObjects.find(({ members }) => members.includes(type)) ?? type).name;
  for (const type of Object.values(schema.getTypeMap())) {
    if (isAbstractType(type)) type.resolveType = resolveType;
  }
}

/** Knows only what a real location would, so that a bad plan gives a wrong answer. */
function fieldResolver(type: ObjectType, field: Field, location: Location): Resolver {
  const { role, provides = [] } = field.homes.get(location);
  const features = featuresOfField(type, field, location);

  return (row, args, visit) => {
    const provided = (row.provided ?? []).filter(
      ({ name, on }) => name === field.name && (on ?? row.type.name) === row.type.name,
    );
    if (role !== 'resolved' && provided.length === 0) {
      visit.violations.push(
        `${location.name} was asked for the ${role} ${type.name}.${field.name}`,
      );
      return valueOf(field, { type: row.type, id: 'stale' }, args, visit.version);
    }

    const inputs = field.requires && project(field.requires, row.type, row.sent);
    const value = valueOf(field, row, args, visit.version, inputs);
    for (const feature of features) visit.reached.add(feature);
    if (field.keyValue && value === null) visit.reached.add('lookup: null key');
    if (isLeaf(field.target)) return field.async && value !== null ? Promise.resolve(value) : value;

    if (value === null) visit.reached.add('joins: null on the way');
    const below = [...provides, ...provided.flatMap(({ children }) => children)];
    return below.length > 0 ? mapItems(value, (child) => ({ ...child, provided: below })) : value;
  };
}
