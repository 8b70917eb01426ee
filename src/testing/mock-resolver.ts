import {
  getNullableType,
  isEnumType,
  isListType,
  isObjectType,
  isScalarType,
  responsePathAsArray,
  type GraphQLFieldResolver,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type GraphQLTypeResolver,
} from 'graphql';
import type { StitchConfig } from '../core/composition/options.js';
import { echoKeys } from './mock-keys.js';

/** An object's values, or a field's arguments, by name. */
type Fields = Readonly<Record<string, unknown>>;
type Resolver = GraphQLFieldResolver<Fields | undefined, unknown, Fields>;

/** A value, or a resolver that gives it. An object may leave out fields, which are then made up. */
type Mock =
  GraphQLFieldResolver<Fields, unknown, Fields> | object | string | number | boolean | null;

/**
 * Values by type. An object type has them by field, and a scalar or an enum has one. A subscription
 * field gives its events, as an array or an async iterable.
 */
export type Mocks = Readonly<
  Record<string, Readonly<Record<string, Mock>> | Exclude<Mock, object> | (() => unknown)>
>;

const LIST_LENGTH = 2;

/** Resolvers that take a field from its object, else from `mocks`, and else make it up. */
export function createMockResolver(
  mocks: Mocks,
  stitch: readonly StitchConfig[],
): Record<'field' | 'events', Resolver> {
  const field: Resolver = (source, args, context, info) => {
    const mocked = own(mocks, info.parentType.name);
    const given = [own(source, info.fieldName), own(mocked, info.fieldName)].find(
      (value) => value !== undefined,
    );
    if (typeof given === 'function') return (given as Resolver)(source ?? {}, args, context, info);
    if (given !== undefined) return given;
    return echoKeys(args, info, stitch) ?? makeUp(info.returnType, info, mocks, placeOf(info));
  };

  const events: Resolver = async function* (source, args, context, info) {
    const isMocked = own(own(mocks, info.parentType.name), info.fieldName) !== undefined;
    const given = await field(source, args, context, info);
    for await (const event of isMocked ? (given as AsyncIterable<unknown>) : [given]) {
      yield { [info.fieldName]: event };
    }
  };
  return { field, events };
}

/** An object is of its `__typename`, or else of the first type that it can be. */
export const resolveMockType: GraphQLTypeResolver<Fields, unknown> = (
  value,
  _context,
  info,
  type,
) => (value.__typename as string | undefined) ?? info.schema.getPossibleTypes(type)[0]?.name;

/** Refuses a mock that names nothing in the schema, which would silently do nothing. */
export function checkMocks(mocks: Mocks, schema: GraphQLSchema): void {
  for (const [name, fields] of Object.entries(mocks)) {
    const type = schema.getType(name);
    if (isScalarType(type) || isEnumType(type)) continue;
    if (!isObjectType(type)) {
      throw new Error(`mocks.${name} is not an object type, a scalar or an enum in the SDL.`);
    }
    if (typeof fields !== 'object' || fields === null) {
      throw new TypeError(`mocks.${name} must be an object of values or resolvers, by field.`);
    }
    const unknown = Object.keys(fields).find((field) => !type.getFields()[field]);
    if (unknown) throw new Error(`mocks.${name}.${unknown} is not a field in the SDL.`);
  }
}

function makeUp(
  wrapped: GraphQLOutputType,
  info: GraphQLResolveInfo,
  mocks: Mocks,
  place: number,
): unknown {
  const type = getNullableType(wrapped);
  if (isListType(type)) {
    return Array.from({ length: LIST_LENGTH }, (_item, index) =>
      makeUp(type.ofType, info, mocks, index + 1),
    );
  }
  if (!isScalarType(type) && !isEnumType(type)) return {};

  const mocked = own(mocks, type.name);
  if (mocked !== undefined)
    return typeof mocked === 'function' ? (mocked as () => unknown)() : mocked;
  if (isEnumType(type)) return type.getValues()[0]?.value;
  if (type.name === 'ID' || type.name === 'Int' || type.name === 'Float') return place;
  return type.name === 'Boolean' ? true : `${info.parentType.name}.${info.fieldName}`;
}

/** The place of a field's object in the nearest list around it, from 1. */
function placeOf({ path }: GraphQLResolveInfo): number {
  return (responsePathAsArray(path).findLast((key) => typeof key === 'number') ?? 0) + 1;
}

function own(holder: unknown, name: string): unknown {
  const has = typeof holder === 'object' && holder !== null && Object.hasOwn(holder, name);
  return has ? (holder as Fields)[name] : undefined;
}
