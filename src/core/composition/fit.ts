import type { Supergraph } from '../supergraph/supergraph.js';
import { Faults, inWords } from './faults.js';
import { Comparison } from './fit/comparison.js';
import { compareLookups } from './fit/lookups.js';
import { compareTypes } from './fit/types.js';
import { compareVisibility } from './fit/visibility.js';
import type { CompositionOptions, LocationSchema } from './options.js';
import { readLocation } from './readers/read-location.js';
import { resolveSettings } from './settings.js';

/** Throws a `CompositionError` if a location's schema is no longer the one in a stored supergraph. */
export function checkFit(
  supergraph: Supergraph,
  name: string,
  location: LocationSchema,
  options: CompositionOptions = {},
): void {
  const { model } = supergraph;
  const faults = new Faults();
  const rootNames = {
    queryName: model.schema.getQueryType()?.name ?? options.queryName,
    mutationName: model.schema.getMutationType()?.name ?? options.mutationName,
    subscriptionName: model.schema.getSubscriptionType()?.name ?? options.subscriptionName,
  };
  const settings = resolveSettings({ ...options, ...rootNames }, faults);
  const source = readLocation(name, location, settings, faults);
  const stored = model.locations.get(name);

  if (!stored) {
    const message = `The supergraph has no location ${name}, only ${inWords(model.locations.keys())}. Compose it again, or rename the location.`;
    faults.add({ code: 'STALE_SUPERGRAPH', coordinate: 'schema', locations: [name], message });
  } else if (source) {
    const comparison = new Comparison(source, stored, model, faults);
    compareTypes(comparison);
    compareLookups(comparison);
    compareVisibility(comparison);
  }
  faults.throwIfAny(`The location ${name} no longer fits the supergraph. Compose it again`);
}
