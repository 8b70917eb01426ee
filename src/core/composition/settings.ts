import { OperationTypeNode } from 'graphql';
import { inWords, type Faults } from './faults.js';
import type { CompositionOptions } from './options.js';

/** The options, with their defaults filled in. */
export interface Settings extends CompositionOptions {
  readonly rootNames: Readonly<Record<OperationTypeNode, string>>;
  readonly stitchDirective: string;
  readonly visibilityDirective: string;
  readonly computedDirective: string;
}

interface Expectation {
  readonly described: string;
  readonly accepts: (value: unknown) => boolean;
}

const aName: Expectation = {
  described: 'a GraphQL name (letters, digits and _, with no @)',
  accepts: (value) => typeof value === 'string' && /^(?!__)[_a-z]\w*$/i.test(value),
};
const aFunction: Expectation = {
  described: 'a function',
  accepts: (value) => typeof value === 'function',
};

const expectations: Readonly<Record<keyof CompositionOptions, Expectation>> = {
  queryName: aName,
  mutationName: aName,
  subscriptionName: aName,
  stitchDirective: aName,
  visibilityDirective: aName,
  computedDirective: aName,
  visibilityProfiles: {
    described: 'an array of names',
    accepts: (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  },
  rootEntrypoints: {
    described: `an object such as { 'Query.me': 'accounts' }`,
    accepts: (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  },
  descriptionMerger: aFunction,
  deprecationMerger: aFunction,
  defaultValueMerger: aFunction,
  directiveArgumentMerger: aFunction,
  relay: { described: 'true or false', accepts: (value) => typeof value === 'boolean' },
};

/** Checks the options and fills in their defaults. One that is wrong is a fault, and is left out. */
export function resolveSettings(given: CompositionOptions, faults: Faults): Settings {
  const report = (option: string, problem: string): void => {
    const coordinate = `composition.${option}`;
    const message = `${coordinate} ${problem}`;
    faults.add({ code: 'INVALID_OPTION', coordinate, locations: [], message });
  };

  const accepted = Object.entries(given).filter(([option, value]) => {
    if (value === undefined) return false;
    if (!Object.hasOwn(expectations, option)) {
      report(option, `is not an option. The options are ${inWords(Object.keys(expectations))}.`);
      return false;
    }
    const { accepts, described } = expectations[option as keyof CompositionOptions];
    if (!accepts(value)) report(option, `must be ${described}.`);
    return accepts(value);
  });
  const options: CompositionOptions = Object.fromEntries(accepted);

  const rootNames = {
    [OperationTypeNode.QUERY]: options.queryName ?? 'Query',
    [OperationTypeNode.MUTATION]: options.mutationName ?? 'Mutation',
    [OperationTypeNode.SUBSCRIPTION]: options.subscriptionName ?? 'Subscription',
  };
  if (new Set(Object.values(rootNames)).size < 3) {
    report('queryName', 'must differ from mutationName and subscriptionName, as they must too.');
  }

  return {
    stitchDirective: 'stitch',
    visibilityDirective: 'visibility',
    computedDirective: 'computed',
    ...options,
    rootNames,
  };
}
