import { Kind, type InterfaceTypeDefinitionNode, type ObjectTypeDefinitionNode } from 'graphql';
import { namedTypeNode } from '../../supergraph/type-nodes.js';
import type { Candidates } from '../grouping.js';
import type { SourceType } from '../source.js';
import { mergeElement } from './element.js';
import { mergeFields } from './fields.js';
import type { Merge } from './merge.js';

/** An object has the fields and the interfaces of all locations. */
export function mergeObject(
  candidates: Candidates<SourceType>,
  merge: Merge,
): ObjectTypeDefinitionNode {
  return mergeWithFields(Kind.OBJECT_TYPE_DEFINITION, candidates, merge);
}

/** An interface merges as an object does. */
export function mergeInterface(
  candidates: Candidates<SourceType>,
  merge: Merge,
): InterfaceTypeDefinitionNode {
  return mergeWithFields(Kind.INTERFACE_TYPE_DEFINITION, candidates, merge);
}

function mergeWithFields<NodeKind>(
  kind: NodeKind,
  candidates: Candidates<SourceType>,
  merge: Merge,
): Omit<ObjectTypeDefinitionNode, 'kind'> & { kind: NodeKind } {
  const typeName = candidates[0].name;
  const interfaces = [...merge.hierarchy.interfacesOf(typeName)];
  // An interface object gives its fields to every implementation of its interface.
  const interfaceObjects = interfaces.flatMap(
    (name) => merge.types.get(name)?.filter((type) => type.isInterfaceObject) ?? [],
  );
  const { name, description, directives } = mergeElement(candidates, { typeName }, merge);
  return {
    kind,
    name,
    description,
    directives,
    interfaces: interfaces.map(namedTypeNode),
    fields: mergeFields(typeName, [...candidates, ...interfaceObjects], merge),
  };
}
