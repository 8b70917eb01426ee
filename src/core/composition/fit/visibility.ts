import { elementsOf } from '../../supergraph/sdl/elements.js';
import { inWords } from '../faults.js';
import { isField } from '../source.js';
import type { Comparison } from './comparison.js';

/** Reports what the location now hides, but a stored supergraph would go on showing. */
export function compareVisibility(comparison: Comparison): void {
  const { source, stored, model } = comparison;
  const { restricted, hidden } = model.visibility;
  const merged = new Set(Array.from(elementsOf(model.schema), ([coordinate]) => coordinate));

  for (const element of new Set([
    ...source.annotated,
    ...source.lookups.map(({ field }) => field),
  ])) {
    const { coordinate, profiles: allowed } = element;
    if (!merged.has(coordinate) || hidden.has(coordinate)) continue;

    const isInternal =
      isField(element) &&
      element.internal &&
      !stored.types.get(element.parent.name)?.fields.get(element.name)?.external;
    const seenBy = restricted.get(coordinate);
    if (element.hidden || isInternal) {
      comparison.changed(coordinate, 'hidden from clients', 'visible');
    } else if (allowed && !seenBy?.every((profile) => allowed.includes(profile))) {
      const before = seenBy ? `for the profiles ${inWords(seenBy)}` : 'for all';
      comparison.changed(coordinate, `for the profiles ${inWords(allowed)}`, before);
    }
  }
}
