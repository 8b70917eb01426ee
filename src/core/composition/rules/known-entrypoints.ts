import { inWords } from '../faults.js';
import type { Rule } from './rule.js';

/** Each of `rootEntrypoints` names a root field, and a location that answers it. */
export const knownEntrypoints: Rule = ({ types, settings }, faults) => {
  const rootNames = Object.values(settings.rootNames);
  for (const [coordinate, location] of Object.entries(settings.rootEntrypoints ?? {})) {
    const [, typeName = '', fieldName = ''] = /^(\w+)\.(\w+)$/.exec(coordinate) ?? [];
    const locations = (rootNames.includes(typeName) ? (types.get(typeName) ?? []) : [])
      .flatMap(({ fields }) => fields.get(fieldName) ?? [])
      .filter(({ external }) => !external)
      .map((field) => field.location);
    if (locations.includes(location)) continue;
    faults.add({
      code: 'INVALID_OPTION',
      coordinate,
      locations,
      message:
        locations.length === 0
          ? `composition.rootEntrypoints names ${coordinate}, which is no root field. Name one as ${settings.rootNames.query}.field, or remove the entry.`
          : `composition.rootEntrypoints sends ${coordinate} to ${location}, which does not answer it. Choose from ${inWords(locations)}.`,
    });
  }
};
