import type { GraphQLSchema } from 'graphql';
import type { LocationDraft } from './draft.js';
import { ownDirectives } from './elements.js';

const EXECUTABLE = /^(QUERY|MUTATION|SUBSCRIPTION|FIELD|VARIABLE_DEFINITION|\w*FRAGMENT\w*)$/;

/** Gives every location every executable directive, for files that do not say who defines which. */
export function shareExecutableDirectives(
  schema: GraphQLSchema,
  locations: readonly LocationDraft[],
): void {
  for (const directive of ownDirectives(schema)) {
    const places = directive.locations.filter((place) => EXECUTABLE.test(place));
    if (places.length === 0) continue;
    for (const { directives } of locations) directives.set(directive.name, places);
  }
}
