import { isEnumType, isInputObjectType } from 'graphql';
import { inWords, locationsOf } from '../faults.js';
import type { Rule } from './rule.js';

/** Enums and inputs keep what all locations share, which may be nothing. */
export const nonEmptyTypes: Rule = ({ schema, types }, faults) => {
  for (const [name, candidates] of types) {
    if (candidates.length === 1) continue;
    const report = (what: string): void => {
      const locations = locationsOf(candidates);
      const message = `${name} has no ${what} that ${inWords(locations)} all accept, so it would be empty. Give them one in common, or rename one of the types.`;
      faults.add({ code: 'EMPTY_TYPE', coordinate: name, locations, message });
    };
    const type = schema.getType(name);
    if (isEnumType(type) && type.getValues().length === 0) report('value');
    if (isInputObjectType(type) && Object.keys(type.getFields()).length === 0) report('field');
  }
};
