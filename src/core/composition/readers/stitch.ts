import { OperationTypeNode, type ConstDirectiveNode } from 'graphql';
import { inWords, type Faults } from '../faults.js';
import { argumentsOf } from '../literals.js';
import type { StitchConfig } from '../options.js';
import type { Settings } from '../settings.js';
import { isField, isRoot, type Source, type SourceElement } from '../source.js';
import { declareLookup } from './declare-lookup.js';
import { readFieldSet, reportAt, takeUses } from './reading.js';

/** Reads `@stitch`, `@computed` and `@visibility`, and the lookups given as options. */
export function readStitchDirectives(
  source: Source,
  configs: readonly StitchConfig[],
  settings: Settings,
  faults: Faults,
): void {
  const { stitchDirective, computedDirective, visibilityDirective } = settings;
  for (const name of [stitchDirective, computedDirective, visibilityDirective]) {
    source.directives.delete(name);
  }
  for (const element of source.annotated) {
    for (const use of takeUses(element, stitchDirective)) readLookup(use, element, source, faults);
    for (const use of takeUses(element, computedDirective)) {
      readComputed(use, element, source, faults);
    }
    for (const use of takeUses(element, visibilityDirective)) {
      readVisibility(use, element, settings, faults);
    }
  }
  readConfigs(configs, source, faults);
}

function readLookup(
  use: ConstDirectiveNode,
  element: SourceElement,
  source: Source,
  faults: Faults,
): void {
  if (isField(element) && element.parent.name === source.roots.get(OperationTypeNode.QUERY)) {
    return declareLookup(element, argumentsOf(use), source, faults);
  }
  const problem = `has @${use.name.value}, but only a root query field can be a lookup. Move it to one.`;
  reportAt(faults, 'INVALID_LOOKUP', element, problem);
}

function readConfigs(configs: readonly StitchConfig[], source: Source, faults: Faults): void {
  if (!Array.isArray(configs) || !configs.every(namesField)) {
    const problem =
      'has a stitch option that is not an array of { fieldName, key }. Give each entry a fieldName.';
    return reportAt(faults, 'INVALID_OPTION', source.schema, problem);
  }
  const queryName = source.roots.get(OperationTypeNode.QUERY) ?? 'Query';
  const fields = source.types.get(queryName)?.fields;
  for (const { fieldName, ...declaration } of configs) {
    const field = fields?.get(fieldName);
    if (field) {
      declareLookup(field, declaration, source, faults);
      continue;
    }
    const place = { location: source.name, coordinate: `${queryName}.${fieldName}` };
    const problem = `is named by the stitch option, but there is no such field. Set fieldName to a root query field of ${source.name}, which has ${inWords(fields?.keys() ?? [])}.`;
    reportAt(faults, 'INVALID_OPTION', place, problem);
  }
}

function namesField(config: unknown): config is StitchConfig {
  return typeof (config as Partial<StitchConfig> | null)?.fieldName === 'string';
}

function readComputed(
  use: ConstDirectiveNode,
  element: SourceElement,
  source: Source,
  faults: Faults,
): void {
  const code = 'INVALID_REQUIRES';
  const directive = `@${use.name.value}`;
  if (!isField(element) || element.parent.kind !== 'object' || isRoot(element.parent, source)) {
    const problem = `has ${directive}, which belongs on a field of an object type that has a lookup. Move it to one.`;
    return reportAt(faults, code, element, problem);
  }
  const label = `${directive}(fields:)`;
  const fields = readFieldSet(argumentsOf(use).fields, { label, code }, element, source, faults);
  if (!fields) return;
  const selections = [...(element.requires?.selections ?? []), ...fields.selections];
  element.requires = { ...fields, selections };
}

function readVisibility(
  use: ConstDirectiveNode,
  element: SourceElement,
  settings: Settings,
  faults: Faults,
): void {
  const directive = `@${use.name.value}`;
  const profiles = [argumentsOf(use).profiles].flat();
  if (element.kind === 'schema') {
    const problem = `has ${directive}. Move it to the types or fields that it should hide.`;
    return reportAt(faults, 'INVALID_VISIBILITY', element, problem);
  }
  if (!profiles.every((profile) => typeof profile === 'string')) {
    const problem = `has ${directive} without a list of names. Write ${directive}(profiles: ["admin"]).`;
    return reportAt(faults, 'INVALID_VISIBILITY', element, problem);
  }

  const known = settings.visibilityProfiles;
  for (const profile of profiles) {
    if (!known || known.includes(profile)) continue;
    const problem = `names the profile "${profile}". Add it to composition.visibilityProfiles, which has ${inWords(known)}, or correct the name.`;
    reportAt(faults, 'UNKNOWN_PROFILE', element, problem);
  }
  element.profiles = element.profiles?.filter((each) => profiles.includes(each)) ?? profiles;
}
