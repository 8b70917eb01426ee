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
 * Names enter the code as JSON strings, and nothing else of the document or schema does.
 */
export function generateSelect(
  { generated }: Scope,
  fields: readonly Field[],
  helpers: Helpers,
): Select | undefined {
  const shadows = fields.some(({ responseName }) => responseName in Object.prototype);
  if (shadows || fields.length > MAX_FIELDS) return undefined;
  const code = selectCode(fields);
  try {
    let factory = generated.get(code);
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    factory ??= new Function('fields', 'helpers', code) as () => Select;
    generated.set(code, factory);
    return factory(fields, helpers);
  } catch (error) {
    if ((error as Error).name === 'EvalError') return undefined;
    throw error;
  }
}

function selectCode(fields: readonly Field[]): string {
  const values = fields.map((_, index) => `v${index}`).join(', ');
  const stores = fields.map(
    ({ responseName }, index) => `this[${JSON.stringify(responseName)}] = v${index};`,
  );
  // A constructor, not a literal: when a literal's objects outlive one collection, as those of a
  // long list may, V8 puts all later ones in the old generation, and runs five times slower.
  return `'use strict';
    const { loop, gather, abandon } = helpers;
    const [${fields.map((_, index) => `f${index}`).join(', ')}] = fields;
    function Data(${values}) { ${stores.join(' ')} }
    Data.prototype = Object.prototype;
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
  if (definition === TypeNameMetaFieldDef) return `${value} = ${JSON.stringify(parentType.name)};`;
  const notePromise = `if (typeof ${value}?.then === 'function') pending = true;`;
  if (!isProperty) return `${value} = ${field}.execute(run, source, path); ${notePromise}`;
  return `
    try { raw = source[${JSON.stringify(definition.name)}]; }
    catch (error) { raw = ${field}.locate(error, path); }
    if (${IS_SERIALIZED.get(getNullableType(definition.type)) ?? 'false'}) ${value} = raw;
    else { ${value} = ${field}.finish(run, source, raw, path); ${notePromise} }`;
}
