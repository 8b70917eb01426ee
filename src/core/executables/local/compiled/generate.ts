import {
  getNullableType,
  GraphQLBoolean,
  GraphQLFloat,
  GraphQLID,
  GraphQLInt,
  GraphQLString,
  TypeNameMetaFieldDef,
  type GraphQLType,
} from 'graphql';
import { constructorCode, generateFactory, quote } from '../../../generate.js';
import type { Field } from './field.js';
import type { Data, Scope, Select } from './run.js';

/** What a generated function leaves to ordinary code. */
interface Helpers {
  readonly loop: Select;
  readonly gather: (values: unknown[], build: (values: unknown[]) => Data) => Promise<Data>;
  readonly abandon: (started: unknown[], error: unknown) => Promise<Data>;
}

/** V8 does not optimise a function much longer than this. */
const MAX_FIELDS = 100;

/** For each built-in scalar, a test that `raw` is already what serialising it would give. */
const IS_SERIALIZED = new Map<GraphQLType, string>([
  [GraphQLString, `typeof raw === 'string'`],
  [GraphQLID, `typeof raw === 'string'`],
  [GraphQLBoolean, `typeof raw === 'boolean'`],
  [GraphQLInt, `typeof raw === 'number' && (raw | 0) === raw`],
  [GraphQLFloat, `Number.isFinite(raw)`],
]);

/**
 * Unrolls the loop over an object's fields, so that V8 sees fixed property names: a plain property
 * then costs one load and one test. Gives nothing where code may not be generated.
 */
export function generateSelect(
  { generated }: Scope,
  fields: readonly Field[],
  helpers: Helpers,
): Select | undefined {
  if (fields.length > MAX_FIELDS) return undefined;
  const code = selectCode(fields);
  if (!generated.has(code)) generated.set(code, generateFactory(['fields', 'helpers'], code));
  return generated.get(code)?.(fields, helpers);
}

function selectCode(fields: readonly Field[]): string {
  const values = fields.map((_, index) => `v${index}`).join(', ');
  return `
    const { loop, gather, abandon } = helpers;
    const [${fields.map((_, index) => `f${index}`).join(', ')}] = fields;
    ${constructorCode(
      'Data',
      fields.map(({ responseName }) => responseName),
    )}
    const build = ([${values}]) => new Data(${values});
    return function select(run, source, path) {
      if (typeof source !== 'object') return loop(run, source, path);
      let pending = false, raw${values && `, ${values}`};
      try {
        ${fields.map((field, index) => fieldCode(field, `f${index}`, `v${index}`)).join('\n')}
      } catch (error) {
        return abandon([${values}], error);
      }
      return pending ? gather([${values}], build) : new Data(${values});
    };`;
}

function fieldCode(
  { definition, parentType, isProperty }: Field,
  field: string,
  value: string,
): string {
  if (definition === TypeNameMetaFieldDef) return `${value} = ${quote(parentType.name)};`;
  const notePromise = `if (typeof ${value}?.then === 'function') pending = true;`;
  if (!isProperty) return `${value} = ${field}.execute(run, source, path); ${notePromise}`;
  return `
    try { raw = source[${quote(definition.name)}]; }
    catch (error) { raw = ${field}.locate(error, path); }
    if (${IS_SERIALIZED.get(getNullableType(definition.type)) ?? 'false'}) ${value} = raw;
    else { ${value} = ${field}.finish(run, source, raw, path); ${notePromise} }`;
}
