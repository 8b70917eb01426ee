import { isInterfaceType, isObjectType, isUnionType, print, type GraphQLSchema } from 'graphql';
import { astFromValue, type GraphQLArgument } from 'graphql';
import type { Graph } from './graph/model.js';

/** How the composed schema differs from the whole one, which it may exceed only by its lookups. */
export function findSchemaDifference(graph: Graph, whole: GraphQLSchema, composed: GraphQLSchema) {
  const lookups = graph.locations.flatMap((location) => location.lookups);
  const shown = lookups.filter(({ declared }) => declared !== 'internal');
  const isOfLookup = (line: string) =>
    shown.some(({ name }) => line.startsWith(`Query.${name}(`)) ||
    /^\w+Lookup\d+Result /.test(line);

  const [wanted, found] = [outline(whole), outline(composed)];
  const missing = wanted.filter((line) => !found.includes(line));
  const extra = found.filter((line) => !wanted.includes(line) && !isOfLookup(line));
  if (missing.length + extra.length === 0) return undefined;
  const lines = [...missing.map((line) => `- ${line}`), ...extra.map((line) => `+ ${line}`)];
  return `The composed schema differs:\n${lines.join('\n')}`;
}

function outline(schema: GraphQLSchema): string[] {
  return Object.values(schema.getTypeMap()).flatMap((type) => {
    if (isUnionType(type)) return type.getTypes().map((member) => `${type} has ${member}`);
    if (!isObjectType(type) && !isInterfaceType(type)) return [];
    return [
      ...type.getInterfaces().map((parent) => `${type} implements ${parent}`),
      ...Object.values(type.getFields()).map(
        (it) => `${type}.${it.name}(${it.args.map(describeArgument).sort()}): ${it.type}`,
      ),
    ];
  });
}

function describeArgument({ name, type, defaultValue, astNode }: GraphQLArgument): string {
  const literal = astNode?.defaultValue ?? astFromValue(defaultValue, type);
  return `${name}: ${type}${literal ? ` = ${print(literal)}` : ''}`;
}
