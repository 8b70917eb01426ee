import { Kind, type ConstDirectiveNode, type NameNode, type StringValueNode } from 'graphql';
import { nameNode } from '../../supergraph/type-nodes.js';
import type { MergerInfo } from '../options.js';
import type { SourceElement } from '../source.js';
import { mergeDirectiveUses } from './directive-uses.js';
import { coordinateOf, type Merge } from './merge.js';
import { pickText } from './user-merger.js';

/** The parts that every definition has. */
export interface MergedElement {
  readonly name: NameNode;
  readonly description: StringValueNode | undefined;
  readonly directives: readonly ConstDirectiveNode[];
}

/** Merges what all elements have: a description, directives, and who may see it. */
export function mergeElement(
  candidates: readonly SourceElement[],
  info: MergerInfo,
  merge: Merge,
): MergedElement {
  const descriptions: [string, string][] = [];
  let profiles: readonly string[] | undefined;
  for (const candidate of candidates) {
    const { location, description, profiles: own, hidden } = candidate;
    if (description) descriptions.push([location, description]);
    if (own) profiles = profiles?.filter((profile) => own.includes(profile)) ?? own;
    if (hidden) merge.hidden.add(coordinateOf(info));
  }
  if (profiles) merge.restricted.set(coordinateOf(info), [...new Set(profiles)]);

  const description = pickText('descriptionMerger', descriptions, info, merge);
  return {
    name: nameNode(candidates[0]?.name ?? ''),
    description: description === undefined ? undefined : { kind: Kind.STRING, value: description },
    directives: mergeDirectiveUses(candidates, info, merge),
  };
}
