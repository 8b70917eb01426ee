import { checkVisibility } from '../../supergraph/visibility.js';
import { locationsAt, type Rule } from './rule.js';

/** What remains for each profile, and for a request with none, is a valid schema. */
export const validProfiles: Rule = (draft, faults) => {
  for (const { coordinate, message } of checkVisibility(draft.model)) {
    const locations = locationsAt(coordinate, draft);
    faults.add({ code: 'INVALID_VISIBILITY', coordinate, locations, message });
  }
};
