import {
  getNamedType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  print,
  valueFromAST,
  type ConstValueNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
} from 'graphql';
import { isDeepStrictEqual } from 'node:util';
import type { Coordinate } from '../../supergraph/model.js';
import { isRequired, printType } from '../../supergraph/type-nodes.js';
import type { SourceInputValue } from '../source.js';
import type { Comparison } from './comparison.js';
import { isAsStrict } from './strictness.js';

type MergedInput = GraphQLArgument | GraphQLInputField;

interface Owner {
  readonly coordinateOf: (name: string) => Coordinate;
  /** Other locations may have it too, and may have narrowed what it takes. */
  readonly isShared: boolean;
}

/** Compares the arguments of one field, or the fields of one input. */
export function compareInputs(
  inputs: ReadonlyMap<string, SourceInputValue>,
  expected: readonly MergedInput[],
  { coordinateOf, isShared }: Owner,
  comparison: Comparison,
): void {
  for (const merged of expected) {
    const coordinate = coordinateOf(merged.name);
    const input = inputs.get(merged.name);
    if (!input) {
      comparison.missing(coordinate);
      continue;
    }
    const [type, mergedType] = [printType(input.type), String(merged.type)];
    if (isShared ? !isAsStrict(mergedType, input.type) : type !== mergedType) {
      comparison.changed(coordinate, type, mergedType);
    } else if (!isShared && !comparison.model.disputedDefaults.has(coordinate)) {
      compareDefaults(input, merged, comparison);
    }
  }
  for (const input of inputs.values()) {
    const isKnown = expected.some(({ name }) => name === input.name);
    if (!isKnown && (!isShared || isRequired(input))) comparison.added(input.coordinate);
  }
}

function compareDefaults(
  { coordinate, defaultValue: now }: SourceInputValue,
  { astNode, type }: MergedInput,
  comparison: Comparison,
): void {
  const before = astNode?.defaultValue;
  if (isDeepStrictEqual(valueFromAST(now, type), valueFromAST(before, type))) return;
  const describe = (value: ConstValueNode | undefined): string =>
    value ? `${print(value)} by default` : 'without a default';
  comparison.changed(coordinate, describe(now), describe(before));
}

/** The names of the types that a schema's arguments and input fields have. */
export function inputTypesOf(schema: GraphQLSchema): string[] {
  const inTypes = Object.values(schema.getTypeMap()).flatMap((type): readonly MergedInput[] => {
    if (isInputObjectType(type)) return Object.values(type.getFields());
    if (!isObjectType(type) && !isInterfaceType(type)) return [];
    return Object.values(type.getFields()).flatMap(({ args }) => args);
  });
  const inDirectives = schema.getDirectives().flatMap(({ args }) => args);
  return [...inTypes, ...inDirectives].map(({ type }) => getNamedType(type).name);
}
