import { Kind, valueFromASTUntyped, type ConstValueNode, type TypeNode } from 'graphql';
import { isDeepStrictEqual } from 'node:util';
import { itemTypeOf, namedTypeOf } from '../../supergraph/type-nodes.js';
import { messageOf } from '../../thrown.js';
import { objectLiteral, untypedLiteral } from '../literals.js';
import type { Merger, MergerInfo } from '../options.js';
import { coordinateOf, type Merge } from './merge.js';

/** The values that locations have set for one thing, in the order of the locations. */
export type Offers<Value> = readonly (readonly [location: string, value: Value])[];

/** Picks a description or a deprecation's reason: by the user's merger, or else the first. */
export function pickText(
  option: 'descriptionMerger' | 'deprecationMerger',
  offers: Offers<string>,
  info: MergerInfo,
  merge: Merge,
): string | undefined {
  const merger = merge.settings[option];
  if (!merger || offers.length === 0) return offers[0]?.[1];
  return guarded(option, offers, info, merge, () => {
    const text: unknown = merger(Object.fromEntries(offers), info) ?? undefined;
    if (text === undefined || typeof text === 'string') return text;
    throw new TypeError('It must return a string, or undefined.');
  });
}

/** Picks a default value or a directive's argument: by the user's merger, or else the first. */
export function pickLiteral(
  option: 'defaultValueMerger' | 'directiveArgumentMerger',
  offers: Offers<ConstValueNode>,
  type: TypeNode | undefined,
  info: MergerInfo,
  merge: Merge,
): ConstValueNode | undefined {
  const merger: Merger<unknown> | undefined = merge.settings[option];
  if (!merger || offers.length === 0) return offers[0]?.[1];
  return guarded(option, offers, info, merge, () => {
    const values = offers.map(([location, node]) => [location, valueFromASTUntyped(node)] as const);
    const value = merger(Object.fromEntries(values), info);
    if (value === undefined) return undefined;
    // A literal as written keeps what JSON loses, such as the digits of a very large number.
    const written = offers.find(([, node]) => isDeepStrictEqual(valueFromASTUntyped(node), value));
    return written?.[1] ?? typedLiteral(value, type, merge);
  });
}

function guarded<Value>(
  option: string,
  offers: Offers<Value>,
  info: MergerInfo,
  merge: Merge,
  pick: () => Value | undefined,
): Value | undefined {
  try {
    return pick();
  } catch (error) {
    const coordinate = coordinateOf(info);
    merge.faults.add({
      code: 'MERGER_FAILED',
      coordinate,
      locations: offers.map(([location]) => location),
      message: `composition.${option} failed on ${coordinate}: ${messageOf(error)}`,
    });
    return offers[0]?.[1];
  }
}

function typedLiteral(value: unknown, type: TypeNode | undefined, merge: Merge): ConstValueNode {
  if (!type || value === null) return untypedLiteral(value);
  if (Array.isArray(value)) {
    const item = itemTypeOf(type);
    return { kind: Kind.LIST, values: value.map((each) => typedLiteral(each, item, merge)) };
  }
  const [named] = merge.types.get(namedTypeOf(type)) ?? [];
  if (named?.kind === 'enum' && typeof value === 'string') return { kind: Kind.ENUM, value };
  if (named?.kind !== 'input' || typeof value !== 'object') return untypedLiteral(value);
  return objectLiteral(value, (each, name) =>
    typedLiteral(each, named.inputFields.get(name)?.type, merge),
  );
}
