import {
  isInputObjectType,
  isInterfaceType,
  isNonNullType,
  isObjectType,
  isRequiredArgument,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { defaultValueOf } from '../default-value.js';
import type { Coordinate } from '../model.js';
import type { Concealed } from './concealed.js';
import { visibleDefault } from './visible-default.js';

/** A reason why what a request sees would not be a usable schema. */
export interface VisibilityFault {
  /** The element to change. */
  readonly coordinate: Coordinate;
  /** What is wrong, and what to change. */
  readonly message: string;
}

interface View {
  readonly concealed: Concealed;
  /** Completes "hidden from …". */
  readonly audience: string;
}

/** Finds the concealed elements that the visible ones cannot do without. */
export function* findFaults(schema: GraphQLSchema, view: View): Generator<VisibilityFault> {
  const { concealed, audience } = view;
  const query = schema.getQueryType();
  if (query && concealed.has(query.name)) {
    yield {
      coordinate: query.name,
      message: `Every field of ${query.name} is hidden from ${audience}. A schema needs one: show a query.`,
    };
  }
  for (const { name, args } of schema.getDirectives()) {
    if (!concealed.has(`@${name}`)) yield* checkArguments(`@${name}`, args, view);
  }
  for (const type of Object.values(schema.getTypeMap())) {
    if (concealed.has(type.name)) continue;
    if (isInputObjectType(type)) {
      for (const field of Object.values(type.getFields())) {
        yield* checkInput(type.name, `${type.name}.${field.name}`, field, view);
      }
    } else if (isObjectType(type) || isInterfaceType(type)) {
      for (const { name, args } of Object.values(type.getFields())) {
        const coordinate = `${type.name}.${name}`;
        if (!concealed.has(coordinate)) yield* checkArguments(coordinate, args, view);
      }
      for (const parent of type.getInterfaces()) {
        if (!concealed.has(parent.name)) yield* checkImplementation(type, parent, view);
      }
    }
  }
}

function* checkArguments(
  owner: Coordinate,
  args: readonly GraphQLArgument[],
  view: View,
): Generator<VisibilityFault> {
  for (const arg of args) yield* checkInput(owner, `${owner}(${arg.name}:)`, arg, view);
}

function* checkInput(
  owner: Coordinate,
  coordinate: Coordinate,
  input: GraphQLArgument | GraphQLInputField,
  { concealed, audience }: View,
): Generator<VisibilityFault> {
  if (!isNonNullType(input.type)) return;
  const value = defaultValueOf(input);
  if (concealed.has(coordinate)) {
    if (value !== undefined) return;
    yield {
      coordinate,
      message:
        `${coordinate} is required, but it or its type is hidden from ${audience}. ` +
        `Make it optional, or hide ${owner} too.`,
    };
  } else if (value !== undefined && visibleDefault(value, input.type, concealed) === undefined) {
    yield {
      coordinate,
      message:
        `The default of ${coordinate} names an enum value that is hidden from ${audience}. ` +
        `Change the default, or hide ${coordinate} too.`,
    };
  }
}

function* checkImplementation(
  type: GraphQLObjectType | GraphQLInterfaceType,
  parent: GraphQLInterfaceType,
  { concealed, audience }: View,
): Generator<VisibilityFault> {
  const mismatch = (part: string, hiddenOn: string, shownOn: string): VisibilityFault => ({
    coordinate: `${hiddenOn}.${part}`,
    message:
      `${hiddenOn}.${part} is hidden from ${audience}, so ${type.name} no longer fits its ` +
      `interface ${parent.name}. Hide ${shownOn}.${part} too, or show both.`,
  });
  const isShown = (owner: { name: string }, part: string): boolean =>
    !concealed.has(`${owner.name}.${part}`);

  for (const { name } of Object.values(parent.getFields())) {
    if (!isShown(parent, name)) continue;
    if (!isShown(type, name)) {
      yield mismatch(name, type.name, parent.name);
      continue;
    }
    for (const arg of type.getFields()[name]?.args ?? []) {
      if (!parent.getFields()[name]?.args.some((each) => each.name === arg.name)) continue;
      const part = `${name}(${arg.name}:)`;
      if (isShown(parent, part)) {
        if (!isShown(type, part)) yield mismatch(part, type.name, parent.name);
      } else if (isShown(type, part) && isRequiredArgument(arg)) {
        yield mismatch(part, parent.name, type.name);
      }
    }
  }
}
