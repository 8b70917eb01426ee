import { responsePathAsArray, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import type { Graph, Row } from '../graph/model.js';
import { itemWrap, wholeValueOf } from './data.js';
import { attach, buildWithLeaves } from './executable-schema.js';
import { printWhole } from './sdl.js';

/**
 * The graph in one server: the oracle. The lenient form lets no null bubble, and so reports every
 * error that an operation can meet.
 */
export function buildWhole(graph: Graph, { lenient = false } = {}): GraphQLSchema {
  const schema = buildWithLeaves(printWhole(graph, lenient));
  for (const type of [...Object.values(graph.roots), ...graph.objects]) {
    for (const field of type.fields.values()) {
      attach(
        schema.getType(type.name) as GraphQLObjectType,
        type,
        field,
        (row, args, visit, info) => {
          const value = wholeValueOf(field, row, args, visit.version);
          if (!lenient) return value;
          visit.wraps.set(responsePathAsArray(info.path).join('.'), field.wrap);
          return refuseNulls(value, field.wrap, `${type.name}.${field.name}`);
        },
      );
    }
  }
  for (const { name } of graph.abstracts) {
    Object.assign(schema.getType(name), { resolveType: (row: Row) => row.type.name });
  }
  return schema;
}

function refuseNulls(value, wrap: string, coordinate: string) {
  if (value === null && wrap.endsWith('!')) {
    return new Error(`Cannot return null for non-nullable field ${coordinate}.`);
  }
  if (!wrap.startsWith('[') || !Array.isArray(value)) return value;
  return value.map((item) => refuseNulls(item, itemWrap(wrap), coordinate));
}
