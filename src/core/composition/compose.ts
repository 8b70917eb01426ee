import { Supergraph } from '../supergraph/supergraph.js';
import { buildModel } from './build-model.js';
import { Faults } from './faults.js';
import { resolveLookups } from './lookups/resolve-lookups.js';
import { mergeSources } from './mergers/merge-sources.js';
import type { CompositionOptions, LocationSchema } from './options.js';
import { readLocations } from './readers/read-locations.js';
import { compositionRules, rulesOfSoundGraphs } from './rules/rules.js';
import { resolveSettings } from './settings.js';

/** Merges locations into a supergraph. Throws a `CompositionError` that lists every fault. */
export function compose(
  locations: Readonly<Record<string, LocationSchema>>,
  options: CompositionOptions = {},
): Supergraph {
  const faults = new Faults();
  const settings = resolveSettings(options, faults);
  const sources = readLocations(locations, settings, faults);
  const merged = mergeSources(sources, settings, faults);
  const lookups = resolveLookups(merged, settings, faults);
  const model = buildModel(merged, lookups, settings);

  const draft = { ...merged, model, settings };
  for (const rule of compositionRules) rule(draft, faults);
  // These would only repeat, in vaguer words, what has been found by now.
  for (const rule of rulesOfSoundGraphs) if (faults.isEmpty) rule(draft, faults);

  faults.throwIfAny();
  return new Supergraph(model);
}
