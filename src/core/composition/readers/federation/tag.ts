import { Kind } from 'graphql';
import { namedTypeNode } from '../../../supergraph/type-nodes.js';
import type { SourceDirective, SourceInputValue } from '../../source.js';

const positions = [
  ...['SCHEMA', 'SCALAR', 'OBJECT', 'FIELD_DEFINITION', 'ARGUMENT_DEFINITION', 'INTERFACE'],
  ...['UNION', 'ENUM', 'ENUM_VALUE', 'INPUT_OBJECT', 'INPUT_FIELD_DEFINITION'],
];

/** `directive @tag(name: String!) repeatable`, which subgraphs use undefined. It is not for clients. */
export function tagDefinition(location: string): SourceDirective {
  const name: SourceInputValue = {
    kind: 'input value',
    location,
    coordinate: '@tag(name:)',
    name: 'name',
    directives: [],
    type: { kind: Kind.NON_NULL_TYPE, type: namedTypeNode('String') },
  };
  return {
    kind: 'directive',
    location,
    coordinate: '@tag',
    name: 'tag',
    directives: [],
    args: new Map([['name', name]]),
    hidden: true,
    repeatable: true,
    positions,
  };
}
