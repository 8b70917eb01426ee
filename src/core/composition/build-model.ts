import {
  isInterfaceType,
  OperationTypeNode,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';
import { executablePositions } from '../supergraph/executable-positions.js';
import type {
  Location,
  LocationField,
  LocationType,
  SupergraphModel,
} from '../supergraph/model.js';
import { printType } from '../supergraph/type-nodes.js';
import { groupByName } from './grouping.js';
import { holdsKey, keyIdentity } from './keys.js';
import { relayFields } from './lookups/relay.js';
import type { Lookups } from './lookups/resolve-lookups.js';
import type { Merged } from './mergers/merge-sources.js';
import type { Settings } from './settings.js';
import { isComposite, type Source, type SourceField, type SourceType } from './source.js';

/** Every key that any location declares for a type, by the type's name and the key's identity. */
type KnownKeys = ReadonlyMap<string, ReadonlyMap<string, SelectionSetNode>>;

/** Puts the merged schema together with the map of what each location holds. */
export function buildModel(merged: Merged, lookups: Lookups, settings: Settings): SupergraphModel {
  const { schema, sources, visibility, disputedDefaults } = merged;
  const keys = findKnownKeys(lookups, schema);
  const locations = new Map(
    sources.map((source) => [source.name, describeLocation(source, schema, lookups, keys)]),
  );
  const entrypoints = chooseEntrypoints(merged, settings);
  const queryName = settings.rootNames[OperationTypeNode.QUERY];
  const broadcastFields = new Set(
    relayFields
      .map((name) => `${queryName}.${name}`)
      .filter((coordinate) => settings.relay && entrypoints.has(coordinate))
      .filter((coordinate) => settings.rootEntrypoints?.[coordinate] === undefined),
  );
  return { schema, locations, entrypoints, broadcastFields, disputedDefaults, visibility };
}

function chooseEntrypoints({ types }: Merged, settings: Settings): Map<string, string> {
  const entrypoints = new Map<string, string>();
  const roots = Object.values(settings.rootNames).map((name) => types.get(name) ?? []);
  for (const candidates of roots) {
    for (const namesakes of groupByName(candidates, ({ fields }) => fields.values()).values()) {
      const answering = namesakes.filter(({ external }) => !external);
      if (answering.length < 2) continue;
      const { coordinate, location } = answering.at(-1)!;
      entrypoints.set(coordinate, settings.rootEntrypoints?.[coordinate] ?? location);
    }
  }
  return entrypoints;
}

function findKnownKeys(lookups: Lookups, schema: GraphQLSchema): KnownKeys {
  const known = new Map<string, Map<string, SelectionSetNode>>();
  for (const [type, own] of lookups) {
    const keys = [...type.entityKeys, ...own].map(({ key }) => key);
    for (const name of [type.name, ...impersonatedBy(type, schema)]) {
      const byIdentity = known.get(name) ?? new Map<string, SelectionSetNode>();
      known.set(name, byIdentity);
      for (const key of keys) {
        const identity = keyIdentity(key);
        if (!byIdentity.has(identity)) byIdentity.set(identity, key);
      }
    }
  }
  return known;
}

/** The implementations that an interface object stands for in its location. */
function impersonatedBy(type: SourceType, schema: GraphQLSchema): string[] {
  const merged = type.isInterfaceObject && schema.getType(type.name);
  return isInterfaceType(merged) ? schema.getPossibleTypes(merged).map(({ name }) => name) : [];
}

function describeLocation(
  source: Source,
  schema: GraphQLSchema,
  lookups: Lookups,
  knownKeys: KnownKeys,
): Location {
  const types = new Map<string, LocationType>();
  for (const type of source.types.values()) {
    if (!isComposite(type)) continue;
    const own = lookups.get(type) ?? [];
    const declared = [...type.entityKeys, ...own].map(({ key }) => key);
    const fields = new Map<string, LocationField>();
    for (const field of type.fields.values()) fields.set(field.name, describeField(field));

    const { name, localName, kind, possibleTypes } = type;
    const keys = keysOf(type, declared, knownKeys.get(name), source);
    const described = { name, localName, kind, fields, possibleTypes, keys, lookups: own };
    types.set(name, described);
    for (const name of impersonatedBy(type, schema)) types.set(name, { ...described, name });
  }

  const directives = new Map<string, readonly string[]>();
  for (const { name, positions } of source.directives.values()) {
    const executable = executablePositions(positions);
    if (executable.length > 0) directives.set(name, executable);
  }
  return { name: source.name, types, directives };
}

function keysOf(
  type: SourceType,
  declared: readonly SelectionSetNode[],
  known: ReadonlyMap<string, SelectionSetNode> | undefined,
  source: Source,
): SelectionSetNode[] {
  const keys = new Map(declared.map((key) => [keyIdentity(key), key]));
  for (const [identity, key] of known ?? []) {
    if (!keys.has(identity) && holdsKey(key, type, source)) keys.set(identity, key);
  }
  return [...keys.values()];
}

function describeField(field: SourceField): LocationField {
  const described: { -readonly [Key in keyof LocationField]: LocationField[Key] } = {
    name: field.name,
    type: printType(field.type),
  };
  if (field.external) described.external = true;
  if (field.shareable) described.shareable = true;
  if (field.requires) described.requires = field.requires;
  if (field.provides) described.provides = field.provides;
  return described;
}
