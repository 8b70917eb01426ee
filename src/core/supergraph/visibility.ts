import type { GraphQLSchema } from 'graphql';
import type { SupergraphModel } from './model.js';
import { findConcealed } from './visibility/concealed.js';
import { filterSchema } from './visibility/filter-schema.js';
import { findFaults, type VisibilityFault } from './visibility/find-faults.js';

/** The schema that a profile sees. With no profile, all but what is hidden from every request. */
export function buildVisibleSchema(model: SupergraphModel, profile?: string): GraphQLSchema {
  const concealed = findConcealed(model, profile);
  return concealed.size === 0 ? model.schema : filterSchema(model.schema, concealed);
}

/** Says why the schema of some profile, or of a request with none, would not be valid. */
export function checkVisibility(model: SupergraphModel): VisibilityFault[] {
  // What is wrong with no profile is wrong in each of them, and is said once.
  const common = checkProfile(model, undefined);
  const reported = new Set(common.map(({ coordinate }) => coordinate));
  const particular = model.visibility.profiles.flatMap((profile) => checkProfile(model, profile));
  return [...common, ...particular.filter(({ coordinate }) => !reported.has(coordinate))];
}

function checkProfile(model: SupergraphModel, profile: string | undefined): VisibilityFault[] {
  const concealed = findConcealed(model, profile);
  if (concealed.size === 0) return [];
  const audience = profile === undefined ? 'clients' : `the profile "${profile}"`;
  return [...findFaults(model.schema, { concealed, audience })];
}
