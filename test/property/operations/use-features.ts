import { getNamedType, isCompositeType } from 'graphql';
import type { Feature } from '../features.js';
import { interfaceFieldsIn } from '../graph/abstract-types.js';
import type { Graph } from '../graph/model.js';
import { areExclusive, type FieldNode, type Use } from './scope.js';

export const KEY_NAMES = ['id', 'id', 'sku', 'serial', 'owner', 'code', '__typename'];
export const PROTOTYPE_NAMES = ['__proto__', '__proto__', 'constructor', 'toString'];
/** Names of the kind that the engine gives to what it adds to a document. */
export const INTERNAL_NAMES = [
  '_0',
  '_1',
  '_0_0',
  '_0_id',
  '_1_id',
  '_2_id',
  '_key_id',
  '_entities',
];

/** What selecting a field shows, beside the others that have its response name. */
export function featuresOfUse(graph: Graph, { node, lineage }: Use, others: Use[]): Feature[] {
  const alias = node.responseName === node.field.name ? undefined : node.responseName;
  const hasSubfields = isCompositeType(getNamedType(node.field.type));
  const rivals = others.filter((other) => areExclusive(other.lineage, lineage));
  const features: (Feature | false)[] = [
    KEY_NAMES.includes(alias) && 'aliases: shadowing a key',
    INTERNAL_NAMES.includes(alias) && 'aliases: shadowing an internal name',
    PROTOTYPE_NAMES.includes(alias) && 'aliases: constructor or __proto__',
    alias !== undefined && node.field.name === '__typename' && 'aliases: on __typename',
    hasSubfields && others.length > rivals.length && 'aliases: one name, other subfields',
    hasSubfields && rivals.length > 0 && 'abstract: two branches with one path',
    rivals.some((rival) => conflictsInALocation(graph, node, rival.node)) &&
      'aliases: in conflict only in a location',
    isLackingSomewhere(graph, node) && 'abstract: interface field that a location lacks',
  ];
  return features.filter((feature) => feature !== false);
}

function conflictsInALocation(graph: Graph, ...nodes: FieldNode[]): boolean {
  const [a, b] = nodes.map(({ parent, field }) =>
    graph.objects.find(({ name }) => name === parent.name)?.fields.get(field.name),
  );
  if (!a || !b) return false;
  return [...a.homes].some(([at, { wrap }]) => b.homes.has(at) && b.homes.get(at).wrap !== wrap);
}

function isLackingSomewhere(graph: Graph, { parent, field }: FieldNode): boolean {
  const type = graph.abstracts.find(({ name }) => name === parent.name);
  const declared = type?.fields.get(field.name);
  if (!declared) return false;
  return [...type.homes.keys()].some((at) => !interfaceFieldsIn(type, at).includes(declared));
}
