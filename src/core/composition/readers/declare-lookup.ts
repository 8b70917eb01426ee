import { listDepthOf, namedTypeOf, printType } from '../../supergraph/type-nodes.js';
import { inWords, type Faults } from '../faults.js';
import { fitKey } from '../keys.js';
import { isComposite, type Source, type SourceField, type SourceType } from '../source.js';
import { readFieldSet, reportAt } from './reading.js';

const settingTypes = new Map([
  ['arguments', 'string'],
  ['typeName', 'string'],
  ['internal', 'boolean'],
]);

interface LookupSettings {
  readonly arguments?: string | null;
  readonly typeName?: string | null;
  readonly internal?: boolean | null;
}

/** Notes a lookup on its source. Its key and template are checked once the types have merged. */
export function declareLookup(
  field: SourceField,
  declaration: Readonly<Record<string, unknown>>,
  source: Source,
  faults: Faults,
): void {
  const refuse = (problem: string): void => reportAt(faults, 'INVALID_LOOKUP', field, problem);
  const { key: keyText, ...rest } = declaration;

  const key = readFieldSet(
    keyText,
    { label: 'its key', code: 'INVALID_KEY' },
    field,
    source,
    faults,
  );
  const mistake = findMistake(rest);
  if (mistake) return refuse(mistake);
  const { arguments: template, typeName, internal } = rest as LookupSettings;

  const result = source.types.get(namedTypeOf(field.type));
  if (!result || !isComposite(result) || listDepthOf(field.type) > 1) {
    return refuse(
      `is a lookup, but returns ${printType(field.type)}. Return an object, interface or union, or a flat list of them.`,
    );
  }
  const possible = result.kind === 'object' ? [result.name] : [...result.possibleTypes];
  if (typeName && !possible.includes(typeName)) {
    return refuse(
      `has the typeName ${typeName}, but can only return ${inWords(possible)}. Correct typeName, or remove it.`,
    );
  }
  if (!key) return;

  const types = (typeName ? [typeName] : possible).flatMap(
    (name): SourceType | [] => source.types.get(name) ?? [],
  );
  for (const type of types) {
    const fit = fitKey(key, type, source);
    if (fit.problem === undefined) for (const keyField of fit.fields) keyField.inKey = true;
  }
  if (internal) field.internal = true;
  const isBlanket = result.kind !== 'object' && !typeName;
  source.lookups.push({ field, key, template: template ?? undefined, types, isBlanket });
}

function findMistake(settings: Readonly<Record<string, unknown>>): string | undefined {
  for (const [name, value] of Object.entries(settings)) {
    const expected = settingTypes.get(name);
    if (!expected) {
      return `is a lookup with the unknown setting ${name}. Use ${inWords(['key', ...settingTypes.keys()])}.`;
    }
    if (value !== undefined && value !== null && typeof value !== expected) {
      return `is a lookup whose ${name} is not a ${expected}. Make it one.`;
    }
  }
  return undefined;
}
