import { computedInputs } from './computed-inputs.js';
import { implementedInterfaces } from './implemented-interfaces.js';
import { interfaceObjects } from './interface-objects.js';
import { knownEntrypoints } from './known-entrypoints.js';
import { nonEmptyTypes } from './non-empty-types.js';
import { reachableFields } from './reachable-fields.js';
import { rootNames } from './root-names.js';
import type { Rule } from './rule.js';
import { uniqueLookups } from './unique-lookups.js';
import { validDefaults } from './valid-defaults.js';
import { validFieldSets } from './valid-field-sets.js';
import { validProfiles } from './valid-profiles.js';
import { validSchema } from './valid-schema.js';
import { visibleQuery } from './visible-query.js';

/** The rules that make sense whatever else is wrong. */
export const compositionRules: readonly Rule[] = [
  rootNames,
  visibleQuery,
  nonEmptyTypes,
  implementedInterfaces,
  interfaceObjects,
  validDefaults,
  knownEntrypoints,
  uniqueLookups,
  validFieldSets,
  computedInputs,
  reachableFields,
];

/** The rules that need all before them to have passed. */
export const rulesOfSoundGraphs: readonly Rule[] = [validSchema, validProfiles];
