import { printFieldSet } from '../../supergraph/field-set.js';
import { inWords } from '../faults.js';
import { groupByName } from '../grouping.js';
import { keyIdentity } from '../keys.js';
import type { Rule } from './rule.js';

/** With two lookups for one type and key in a location, the choice between them would be chance. */
export const uniqueLookups: Rule = ({ model }, faults) => {
  for (const location of model.locations.values()) {
    for (const { name, lookups } of location.types.values()) {
      if (lookups.length < 2) continue;
      const byKey = groupByName(lookups, (lookup) => [
        { ...lookup, name: keyIdentity(lookup.key) },
      ]);
      for (const rivals of byKey.values()) {
        if (rivals.length < 2) continue;
        const fields = inWords(rivals.map(({ field }) => field));
        faults.add({
          code: 'DUPLICATE_LOOKUP',
          coordinate: name,
          locations: [location.name],
          message: `${name} (${location.name}) has ${rivals.length} lookups by "${printFieldSet(rivals[0].key)}": ${fields}. Keep one. A lookup with an abstract result serves every possible type, unless it has a typeName.`,
        });
      }
    }
  }
};
