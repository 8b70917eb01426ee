import { validateSchema } from 'graphql';
import { inWords } from '../faults.js';
import { locationsAt, type Rule } from './rule.js';

/** The backstop: whatever else GraphQL asks of a schema. */
export const validSchema: Rule = (draft, faults) => {
  for (const { message } of validateSchema(draft.schema)) {
    // Its errors carry no coordinate, but each message names one.
    const names = message.match(/\w+(\.\w+(\(\w+:\))?)?/g) ?? [];
    const known = names.filter((name) => locationsAt(name, draft).length > 0);
    const coordinate = known.find((name) => name.includes('.')) ?? known.at(-1) ?? 'schema';
    const locations = locationsAt(coordinate, draft);
    const remedy = locations.length > 0 ? ` Correct ${coordinate} in ${inWords(locations)}.` : '';
    faults.add({
      code: 'INVALID_MERGED_SCHEMA',
      coordinate,
      locations,
      message: `The merged schema is not valid: ${message}${remedy}`,
    });
  }
};
