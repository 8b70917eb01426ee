import { validateSchema, type GraphQLSchema } from 'graphql';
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
  const faults = [...findFaults(model.schema, { concealed, audience })];
  if (faults.length > 0) return faults;

  const errors = validateSchema(filterSchema(model.schema, concealed));
  // Faults of the whole schema are not of visibility's making.
  if (errors.length === 0 || validateSchema(model.schema).length > 0) return [];
  return errors.map(({ message }) => ({
    coordinate: /\w+\.\w+(\(\w+:\))?/.exec(message)?.[0] ?? 'schema',
    message: `Without what is hidden from ${audience}, the schema is not valid: ${message}`,
  }));
}
