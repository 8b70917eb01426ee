import type { Feature } from '../features.js';
import { entrancesOf, isAbstract, isLeaf, type Field } from '../graph/model.js';
import type { Location, ObjectType } from '../graph/model.js';

const LEAF_FEATURES: Record<string, Feature> = {
  Tier: 'values: enum with internal values',
  Date: 'values: date',
  JSON: 'values: JSON with __typename or __proto__',
  Big: 'values: big number',
};

/** What a run has reached once a location resolves this field. */
export function featuresOfField(type: ObjectType, field: Field, location: Location): Feature[] {
  const { target, possible } = field;
  const { role, args = field.args } = field.homes.get(location);
  const differs = (part: 'type' | 'default') =>
    field.args.some((argument, index) => argument[part] !== args[index][part]);
  const members = isAbstract(target) ? [...target.homes.values()] : [];

  const features: (Feature | false | undefined)[] = [
    ...field.features,
    isLeaf(target) && LEAF_FEATURES[target],
    role === 'external' && 'federation: @provides',
    type.kind === 'root' && location.renamesRoots && 'roots: renamed',
    !isLeaf(target) && target.kind === 'root' && 'roots: nested Query',
    field.args.some((argument) => argument.default) && 'values: default',
    differs('default') && 'values: default that differs by location',
    differs('type') && 'variables: looser type in the location',
    isAbstract(target) && field.wrap.includes('[') && 'joins: mixed types in a list',
    new Set(members.map(({ size }) => size)).size > 1 && 'abstract: members differ by location',
    possible.some((it) => isOutboundOnly(it, location)) && 'lookup: outbound-only type',
    field.keyValue && isIntermediary(type, field, location) && 'lookup: through an intermediary',
  ];
  return features.filter(Boolean) as Feature[];
}

function isOutboundOnly(type: ObjectType, location: Location): boolean {
  return type.kind === 'entity' && type.homes.get(location)?.entrances.size === 0;
}

/** Whether the field is part of a key that joins two locations with no key in common. */
function isIntermediary(type: ObjectType, field: Field, location: Location): boolean {
  const holdings = entrancesOf(type)
    .filter((other) => other !== location && field.homes.has(other))
    .map((other) => type.homes.get(other));
  return [...type.homes.values()].some(({ keys }) =>
    holdings.some(({ entrances }) => ![...entrances].some((key) => keys.has(key))),
  );
}
