import { GraphQLError, isSchema, parse, type DefinitionNode } from 'graphql';
import { Faults } from '../faults.js';
import type { LocationSchema } from '../options.js';
import type { Settings } from '../settings.js';
import type { Source } from '../source.js';
import { collectSource } from './collect-source.js';
import { readSubgraph } from './federation/read-subgraph.js';
import { reportAt } from './reading.js';
import { checkReferences } from './references.js';
import { definitionsOf } from './schema-definitions.js';
import { readStitchDirectives } from './stitch.js';

/** Reads one location. Gives nothing if its schema is too broken to be merged with others. */
export function readLocation(
  name: string,
  location: LocationSchema,
  settings: Settings,
  faults: Faults,
): Source | undefined {
  const read = (definitions: readonly DefinitionNode[], found: Faults): Source | undefined => {
    const source = collectSource(name, definitions, settings, found);
    if (!source) return undefined;
    readSubgraph(source, settings, found);
    readStitchDirectives(source, location.stitch ?? [], settings, found);
    return checkReferences(source, found) ? source : undefined;
  };

  const place = { location: name, coordinate: 'schema' };
  const schema: unknown = (location as Partial<LocationSchema> | undefined)?.schema;
  if (isSchema(schema)) return read(definitionsOf(schema, name, faults), faults);
  if (typeof schema !== 'string') {
    const problem = 'is missing. Give the location as { schema }, with a GraphQLSchema or SDL.';
    reportAt(faults, 'INVALID_SCHEMA', place, problem);
    return undefined;
  }

  try {
    // Nodes that know their lines keep every token alive, so lines are read only to report faults.
    const trial = new Faults();
    const source = read(parse(schema, { noLocation: true }).definitions, trial);
    return trial.isEmpty ? source : read(parse(schema).definitions, faults);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const line = error.locations?.[0]?.line;
    reportAt(faults, 'INVALID_SCHEMA', { ...place, line }, `is not valid SDL. ${error.message}`);
    return undefined;
  }
}
