import { GraphQLSchema, assertValidSchema, extendSchema, parse } from 'graphql';
import type { GraphQLObjectType, GraphQLResolveInfo } from 'graphql';
import type { Field, ObjectType, Row } from '../graph/model.js';
import { LEAF_TYPES, canonical } from './leaves.js';
import type { Visit } from './visit.js';

const EVENTS = 3;

export type Resolver = (row: Row, args: object, visit: Visit, info: GraphQLResolveInfo) => unknown;

/** Builds SDL on top of the shared leaf types. Directives need no definition. */
export function buildWithLeaves(sdl: string): GraphQLSchema {
  const base = new GraphQLSchema({ types: LEAF_TYPES });
  const schema = extendSchema(base, parse(sdl), { assumeValidSDL: true });
  assertValidSchema(schema);
  return schema;
}

/** Gives a field its resolver, and what a root field does besides: change state, or emit events. */
export function attach(host: GraphQLObjectType, type: ObjectType, field: Field, resolve: Resolver) {
  const definition = host.getFields()[field.name];
  definition.resolve = (source, args, visit: Visit, info) => {
    if (type.name === 'Mutation') {
      visit.mutations.push(field.name + canonical(args));
      visit.version++;
    }
    const isRootRow = type.kind === 'root' && type.name !== 'Subscription';
    const value = resolve(isRootRow ? { type, id: '' } : source, args, visit, info);
    if (value instanceof Error) throw value;
    return value;
  };
  if (type.name !== 'Subscription') return;
  definition.subscribe = async function* (_root, _args, visit: Visit) {
    for (let event = 0; event < EVENTS; event++) {
      visit.version++;
      // The last event repeats the first one's objects, whose state has changed since.
      yield { type, id: event % 2 };
    }
  };
}
