import { Kind, type TypeNode } from 'graphql';
import {
  itemTypeOf,
  listDepthOf,
  listTypeNode,
  namedTypeNode,
  namedTypeOf,
  nonNullTypeNode,
  printType,
} from '../../supergraph/type-nodes.js';
import { inWords, locationsOf } from '../faults.js';
import type { Candidates } from '../grouping.js';
import type { MergerInfo } from '../options.js';
import type { SourceField, SourceInputValue } from '../source.js';
import { coordinateOf, type Merge } from './merge.js';

type Typed = SourceField | SourceInputValue;

/** A field is nullable wherever a location that answers it says so. All must agree on the rest. */
export function mergeOutputType(
  declaring: Candidates<SourceField>,
  answering: Candidates<SourceField>,
  info: MergerInfo,
  merge: Merge,
): TypeNode {
  if (haveOneType(declaring)) return declaring[0].type;

  const name = widestName(answering, merge);
  const fits = ({ type, location }: SourceField): boolean =>
    namedTypeOf(type) === name ||
    (merge.subgraphs.has(location) && merge.hierarchy.isSubtype(namedTypeOf(type), name));
  if (!declaring.every(fits) || !haveOneShape(declaring)) return conflict(declaring, info, merge);
  return combine(typesOf(answering), name, 'every');
}

/** An argument or input field is non-null wherever any location says so. */
export function mergeInputType(
  candidates: Candidates<SourceInputValue>,
  info: MergerInfo,
  merge: Merge,
): TypeNode {
  if (haveOneType(candidates)) return candidates[0].type;

  const name = namedTypeOf(candidates[0].type);
  const agree = candidates.every(({ type }) => namedTypeOf(type) === name);
  if (!agree || !haveOneShape(candidates)) return conflict(candidates, info, merge);
  return combine(typesOf(candidates), name, 'some');
}

/** Federation lets a subgraph return one member of what another declares as a union or interface. */
function widestName(candidates: Candidates<SourceField>, { hierarchy }: Merge): string {
  return candidates
    .map(({ type }) => namedTypeOf(type))
    .reduce((widest, name) => (hierarchy.isSubtype(widest, name) ? name : widest));
}

function typesOf(candidates: Candidates<Typed>): TypeNode[] {
  return candidates.map(({ type }) => type);
}

function haveOneType(candidates: Candidates<Typed>): boolean {
  if (candidates.length === 1) return true;
  const first = printType(candidates[0].type);
  return candidates.every(({ type }) => printType(type) === first);
}

function haveOneShape(candidates: Candidates<Typed>): boolean {
  const depth = listDepthOf(candidates[0].type);
  return candidates.every(({ type }) => listDepthOf(type) === depth);
}

function combine(types: readonly TypeNode[], name: string, nonNullIn: 'every' | 'some'): TypeNode {
  const items = types.flatMap((type) => itemTypeOf(type) ?? []);
  const nullable =
    items.length > 0 ? listTypeNode(combine(items, name, nonNullIn)) : namedTypeNode(name);
  const isNonNull = types[nonNullIn](({ kind }) => kind === Kind.NON_NULL_TYPE);
  return isNonNull ? nonNullTypeNode(nullable) : nullable;
}

function conflict(candidates: Candidates<Typed>, info: MergerInfo, merge: Merge): TypeNode {
  const coordinate = coordinateOf(info);
  const types = candidates.map(({ type, location }) => `${printType(type)} in ${location}`);
  merge.faults.add({
    code: info.argumentName === undefined ? 'FIELD_TYPE_CONFLICT' : 'ARGUMENT_TYPE_CONFLICT',
    coordinate,
    locations: locationsOf(candidates),
    message: `${coordinate} is ${inWords(types)}. Give it the same named type and list shape everywhere: only nullability may differ.`,
  });
  return candidates[0].type;
}
