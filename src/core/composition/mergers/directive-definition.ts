import { Kind, type DirectiveDefinitionNode } from 'graphql';
import { nameNode } from '../../supergraph/type-nodes.js';
import type { Candidates } from '../grouping.js';
import type { SourceDirective } from '../source.js';
import { mergeElement } from './element.js';
import { mergeInputValues } from './input-values.js';
import type { Merge } from './merge.js';

/** A directive may stand wherever any location allows it, and takes the arguments common to all. */
export function mergeDirectiveDefinition(
  candidates: Candidates<SourceDirective>,
  merge: Merge,
): DirectiveDefinitionNode {
  const info = { directiveName: candidates[0].name };
  const { name, description } = mergeElement(candidates, info, merge);
  return {
    kind: Kind.DIRECTIVE_DEFINITION,
    name,
    description,
    arguments: mergeInputValues(
      candidates,
      ({ args }) => args,
      (argumentName) => ({ ...info, argumentName }),
      merge,
    ),
    repeatable: candidates.some(({ repeatable }) => repeatable),
    locations: [...new Set(candidates.flatMap(({ positions }) => positions))].map(nameNode),
  };
}
