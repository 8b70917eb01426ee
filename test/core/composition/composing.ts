import { print, printType } from 'graphql';
import { compose } from '../../../src/core/composition/compose.js';
import { CompositionError } from '../../../src/core/composition/faults.js';
import { printFieldSet } from '../../../src/core/supergraph/field-set.js';
import { printTemplate } from '../../../src/core/supergraph/template.js';

/** Composes locations given as SDL, as built schemas, or as `{ schema, stitch }`. */
export function composed(schemas, options?) {
  const entries = Object.entries<object | string>(schemas).map(([name, schema]) => [
    name,
    typeof schema === 'object' && 'schema' in schema ? schema : { schema },
  ]);
  return compose(Object.fromEntries(entries), options);
}

/** The faults that a function throws. */
export function thrownFaults(run) {
  try {
    run();
  } catch (error) {
    if (error instanceof CompositionError) return error.faults;
    throw error;
  }
  throw new Error('Expected a CompositionError.');
}

/** The faults of locations that must not compose. */
export const faultsOf = (schemas, options?) => thrownFaults(() => composed(schemas, options));

/** Matches a fault whose message contains `text`. */
export const fault = (code, coordinate, locations, text = '') => ({
  code,
  coordinate,
  locations,
  message: expect.stringContaining(text),
});

/** A merged type's SDL, on one line. */
export const typeOf = (graph, name) =>
  printType(graph.model.schema.getType(name)).replace(/\s+/g, ' ');

/** The directives that are applied to a merged element. */
export const usesOn = (element) => element.astNode.directives.map(print);

/** A type as one location has it. */
export const heldBy = (graph, location, name) =>
  graph.model.locations.get(location).types.get(name);

/** A type's lookups in one location, each as `key => field(template)`. */
export const lookupsOf = (graph, location, name) =>
  heldBy(graph, location, name).lookups.map(({ key, field, arguments: args }) => {
    const template = printTemplate(args.map((each) => [each.name, each.template]));
    return `${printFieldSet(key)} => ${field}(${template})`;
  });

/** The keys that one location has for a type. */
export const keysOf = (graph, location, name) =>
  heldBy(graph, location, name).keys.map(printFieldSet);

/** The SDL of a Federation 2 subgraph that imports each directive which it uses. */
export function subgraph(sdl) {
  const names =
    /@(key|extends|external|requires|provides|shareable|override|inaccessible|interfaceObject|tag|composeDirective)\b/g;
  const imports = JSON.stringify([...new Set(sdl.match(names))]);
  return `extend schema @link(url: "https://specs.apollo.dev/federation/v2.7", import: ${imports}) ${sdl}`;
}
