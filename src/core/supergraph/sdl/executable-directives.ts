import type { GraphQLSchema } from 'graphql';
import { executablePositions } from '../executable-positions.js';
import type { LocationDraft } from './draft.js';
import { ownDirectives } from './elements.js';

/** Gives every location every executable directive, for files that do not say who defines which. */
export function shareExecutableDirectives(
  schema: GraphQLSchema,
  locations: readonly LocationDraft[],
): void {
  for (const directive of ownDirectives(schema)) {
    const places = executablePositions(directive.locations);
    if (places.length === 0) continue;
    for (const { directives } of locations) directives.set(directive.name, places);
  }
}
