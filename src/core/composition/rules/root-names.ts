import { OperationTypeNode } from 'graphql';
import { inWords } from '../faults.js';
import type { Rule } from './rule.js';

/** An ordinary type, such as a billing `Subscription`, must not merge into another location's root. */
export const rootNames: Rule = ({ sources, settings }, faults) => {
  for (const operation of Object.values(OperationTypeNode)) {
    const name = settings.rootNames[operation];
    const having = sources.filter(({ types }) => types.has(name));
    const asRoot = having.filter(({ roots }) => roots.has(operation)).map((each) => each.name);
    const asPlain = having.filter(({ roots }) => !roots.has(operation)).map((each) => each.name);
    if (asRoot.length === 0 || asPlain.length === 0) continue;
    faults.add({
      code: 'ROOT_NAME_CONFLICT',
      coordinate: name,
      locations: having.map((each) => each.name),
      message: `${name} is the merged ${operation} root of ${inWords(asRoot)}, but an ordinary type in ${inWords(asPlain)}. Rename that type, or set composition.${operation}Name.`,
    });
  }
};
