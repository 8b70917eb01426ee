import { print, type DirectiveNode } from 'graphql';
import type { Location } from '../supergraph/model.js';
import { isCondition } from './conditions.js';
import type { OperationDirective } from './plan.js';

/** Those of the client's directives that a location defines for this position, as text. */
export function printDirectives(
  directives: readonly DirectiveNode[] | undefined,
  location: Location,
  position: 'FIELD' | 'INLINE_FRAGMENT' | 'FRAGMENT_SPREAD' | 'FRAGMENT_DEFINITION',
): string {
  return (directives ?? [])
    .filter((directive) => !isCondition(directive))
    .filter(({ name }) => location.directives.get(name.value)?.includes(position))
    .map((directive) => ` ${print(directive)}`)
    .join('');
}

/** The directives of a field that is selected several times. Each is taken from where it first stands. */
export function mergeDirectives(
  nodes: readonly { readonly directives?: readonly DirectiveNode[] }[],
): DirectiveNode[] {
  const merged: DirectiveNode[] = [];
  for (const { directives = [] } of nodes) {
    merged.push(
      ...directives.filter(({ name }) => !merged.some((each) => each.name.value === name.value)),
    );
  }
  return merged;
}

export function describeDirectives(nodes: readonly DirectiveNode[] = []): OperationDirective[] {
  return nodes.map((node) => ({ name: node.name.value, text: print(node) }));
}
