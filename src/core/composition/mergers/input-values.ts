import { Kind, type ConstValueNode, type InputValueDefinitionNode, type TypeNode } from 'graphql';
import { isRequired } from '../../supergraph/type-nodes.js';
import { inWords, locationsOf } from '../faults.js';
import { groupByName, type Candidates } from '../grouping.js';
import { literalIdentity } from '../literals.js';
import type { MergerInfo } from '../options.js';
import type { SourceElement, SourceInputValue } from '../source.js';
import { mergeElement } from './element.js';
import { coordinateOf, type Merge } from './merge.js';
import { mergeInputType } from './type-reference.js';
import { pickLiteral } from './user-merger.js';

/** Keeps the arguments or input fields that every owner has, since any of them may get the value. */
export function mergeInputValues<Owner extends SourceElement>(
  owners: Candidates<Owner>,
  valuesOf: (owner: Owner) => ReadonlyMap<string, SourceInputValue>,
  infoOf: (name: string) => MergerInfo,
  merge: Merge,
): InputValueDefinitionNode[] {
  const merged: InputValueDefinitionNode[] = [];
  for (const [name, candidates] of groupByName(owners, (owner) => valuesOf(owner).values())) {
    if (candidates.length === owners.length) {
      merged.push(mergeInputValue(candidates, infoOf(name), merge));
    } else if (candidates.some(isRequired)) {
      const coordinate = coordinateOf(infoOf(name));
      const requiring = inWords(locationsOf(candidates.filter(isRequired)));
      const lacking = inWords(locationsOf(owners.filter((owner) => !valuesOf(owner).has(name))));
      merge.faults.add({
        code: 'REQUIRED_INPUT_MISSING',
        coordinate,
        locations: locationsOf(owners),
        message: `${coordinate} is required in ${requiring}, but missing in ${lacking}. Add it to ${lacking}, or make it optional.`,
      });
    }
  }
  return merged;
}

function mergeInputValue(
  candidates: Candidates<SourceInputValue>,
  info: MergerInfo,
  merge: Merge,
): InputValueDefinitionNode {
  const { name, description, directives } = mergeElement(candidates, info, merge);
  const type = mergeInputType(candidates, info, merge);
  const defaultValue = mergeDefault(candidates, type, info, merge);
  // One location may deprecate what another still requires, but GraphQL cannot say both.
  const mustBeGiven = candidates.length > 1 && isRequired({ type, defaultValue });
  return {
    kind: Kind.INPUT_VALUE_DEFINITION,
    name,
    description,
    type,
    defaultValue,
    directives: mustBeGiven
      ? directives.filter((use) => use.name.value !== 'deprecated')
      : directives,
  };
}

function mergeDefault(
  candidates: Candidates<SourceInputValue>,
  type: TypeNode,
  info: MergerInfo,
  merge: Merge,
): ConstValueNode | undefined {
  const offers = candidates.flatMap(({ location, defaultValue }) => {
    // A null default is no use once another location has made the type non-null.
    const isVoid = defaultValue?.kind === Kind.NULL && type.kind === Kind.NON_NULL_TYPE;
    return defaultValue && !isVoid ? [[location, defaultValue] as const] : [];
  });
  const merged = pickLiteral('defaultValueMerger', offers, type, info, merge);
  if (!merged) return undefined;

  const isShared = ({ defaultValue: own }: SourceInputValue): boolean =>
    own === merged || (own !== undefined && literalIdentity(own) === literalIdentity(merged));
  if (!candidates.every(isShared)) merge.disputedDefaults.add(coordinateOf(info));
  return merged;
}
