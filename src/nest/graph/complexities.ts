import {
  isInterfaceType,
  isObjectType,
  isSchema,
  type GraphQLField,
  type GraphQLSchema,
} from 'graphql';
import type { Graph } from './graph-source.js';

/**
 * Gives fields the `complexity` that a location in this process declares and SDL has lost: a function
 * in a stored supergraph, or any in a Federation module. The limit would be too lenient without.
 */
export function restoreComplexities(graph: Graph): Graph {
  const { schema, locations } = graph.supergraph.model;
  for (const [location, executable] of Object.entries(graph.executables)) {
    if (!isSchema(executable)) continue;
    for (const { name, localName } of locations.get(location)!.types.values()) {
      const own = fieldsOf(executable, localName);
      for (const field of fieldsOf(schema, name).values()) {
        const complexity =
          field.extensions.complexity ?? own.get(field.name)?.extensions.complexity;
        if (complexity !== undefined) field.extensions = { ...field.extensions, complexity };
      }
    }
  }
  return graph;
}

function fieldsOf(
  schema: GraphQLSchema,
  typeName: string,
): Map<string, GraphQLField<unknown, unknown>> {
  const type = schema.getType(typeName);
  return new Map(
    isObjectType(type) || isInterfaceType(type) ? Object.entries(type.getFields()) : [],
  );
}
