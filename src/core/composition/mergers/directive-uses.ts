import { DEFAULT_DEPRECATION_REASON, type ConstDirectiveNode, type ConstValueNode } from 'graphql';
import { groupByName, type Candidates } from '../grouping.js';
import { argumentsOf, directiveUse, untypedLiteral, useIdentity } from '../literals.js';
import type { MergerInfo } from '../options.js';
import type { SourceElement } from '../source.js';
import type { Merge } from './merge.js';
import { pickLiteral, pickText } from './user-merger.js';

interface Use {
  readonly name: string;
  readonly location: string;
  readonly node: ConstDirectiveNode;
}

const none: readonly ConstDirectiveNode[] = [];

/** Merges the directives that locations apply to one element. */
export function mergeDirectiveUses(
  candidates: readonly SourceElement[],
  info: MergerInfo,
  merge: Merge,
): readonly ConstDirectiveNode[] {
  if (candidates.every(({ directives }) => directives.length === 0)) return none;

  const byName = groupByName(candidates, ({ location, directives }) =>
    directives.map((node): Use => ({ name: node.name.value, location, node })),
  );
  return [...byName].flatMap(([name, uses]) => {
    if (name === 'deprecated') return mergeDeprecations(uses, info, merge);
    return isRepeatable(uses, merge) ? distinctUses(uses, merge) : mergeIntoOne(uses, info, merge);
  });
}

function mergeDeprecations(
  uses: Candidates<Use>,
  info: MergerInfo,
  merge: Merge,
): ConstDirectiveNode[] {
  const reasons = uses.map(({ location, node }) => {
    const { reason } = argumentsOf(node);
    return [location, typeof reason === 'string' ? reason : DEFAULT_DEPRECATION_REASON] as const;
  });
  const reason = pickText('deprecationMerger', reasons, info, merge);
  if (reason === undefined) return [];
  const isDefault = reason === DEFAULT_DEPRECATION_REASON;
  return [directiveUse('deprecated', isDefault ? [] : [['reason', untypedLiteral(reason)]])];
}

/** A directive that no location defines is repeatable if one of them repeats it. */
function isRepeatable(uses: Candidates<Use>, merge: Merge): boolean {
  const definitions = merge.directives.get(uses[0].name);
  if (definitions) return definitions.some(({ repeatable }) => repeatable);
  return new Set(uses.map(({ location }) => location)).size < uses.length;
}

function distinctUses(uses: Candidates<Use>, merge: Merge): ConstDirectiveNode[] {
  const nodes = uses.map(({ name, node }) => directiveUse(name, keptArguments(node, merge)));
  return [...new Map(nodes.map((node) => [useIdentity(node), node])).values()];
}

function mergeIntoOne(uses: Candidates<Use>, info: MergerInfo, merge: Merge): ConstDirectiveNode {
  const directiveName = uses[0].name;
  const defined = merge.directives.get(directiveName)?.[0].args;
  const byName = groupByName(uses, ({ location, node }) =>
    keptArguments(node, merge).map(([name, value]) => ({ name, location, value })),
  );
  const args = [...byName].flatMap(([name, given]) => {
    const value = pickLiteral(
      'directiveArgumentMerger',
      given.map(({ location, value }) => [location, value]),
      defined?.get(name)?.type,
      { ...info, directiveName, directiveArgumentName: name },
      merge,
    );
    return value ? [[name, value] as const] : [];
  });
  return directiveUse(directiveName, args);
}

/** The merged definition has only the arguments that all definitions have. */
function keptArguments(use: ConstDirectiveNode, merge: Merge): [string, ConstValueNode][] {
  const definitions = merge.directives.get(use.name.value) ?? [];
  return (use.arguments ?? [])
    .filter(({ name }) => definitions.every(({ args }) => args.has(name.value)))
    .map(({ name, value }) => [name.value, value]);
}
