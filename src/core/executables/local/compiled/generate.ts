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
import { type Data } from '../../../data.js';
import { constructorCode, generateFactory, quote } from '../../../generate.js';
import type { Field } from './field.js';
import type { Scope, Select } from './run.js';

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
  scope: Scope,
  fields: readonly Field[],
  helpers: Helpers,
): Select | undefined {
  if (fields.length > MAX_FIELDS) return undefined;
  const { generated } = scope;
  const code = selectCode(fields);
  if (!generated.has(code))
    generated.set(code, generateFactory(['scope', 'fields', 'helpers'], code));
  return generated.get(code)?.(scope, fields, helpers);
}

function selectCode(fields: readonly Field[]): string {
  const values = fields.map((_, index) => `v${index}`).join(', ');
  return `
    const { loop, gather, abandon } = helpers;
    const [${fields.map((_, index) => `f${index}`).join(', ')}] = fields;
    const [${fields.map((_, index) => `r${index}`).join(', ')}] = fields.map((field) => field.resolve);
    ${constructorCode('Path', ['prev', 'key', 'typename'])}
    ${constructorCode(
      'Data',
      fields.map(({ responseName }) => responseName),
    )}
    const build = ([${values}]) => new Data(${values});
    return function select(run, source, path) {
      if (typeof source !== 'object') return loop(run, source, path);
      let pending = false, raw${values && `, ${values}`};
      try {
        ${fields.map(fieldCode).join('\n')}
      } catch (error) {
        return abandon([${values}], error);
      }
      return pending ? gather([${values}], build) : new Data(${values});
    };`;
}

function fieldCode(
  { definition, parentType, responseName, isProperty }: Field,
  index: number,
): string {
  const [field, value] = [`f${index}`, `v${index}`];
  if (definition === TypeNameMetaFieldDef) return `${value} = ${quote(parentType.name)};`;
  const notePromise = `if (typeof ${value}?.then === 'function') pending = true;`;
  if (definition.args.length > 0)
    return `${value} = ${field}.execute(run, source, path); ${notePromise}`;

  // Written out here, so that V8 can inline a small resolver and never make the `info` that it ignores.
  const info = `const info = {
    fieldName: ${quote(definition.name)}, fieldNodes: ${field}.nodes, returnType: ${field}.definition.type,
    parentType: ${field}.parentType,
    path: new Path(path, ${quote(responseName)}, ${quote(parentType.name)}),
    schema: scope.schema, fragments: scope.fragments, rootValue: undefined, operation: scope.operation,
    variableValues: run.variables,
  };`;
  const [prepare, read, complete] = isProperty
    ? ['', `source[${quote(definition.name)}]`, 'finish(run, source, raw, path)']
    : [info, `r${index}(source, {}, run.context, info)`, 'settle(run, raw, info)'];
  return `{
    ${prepare}
    try { raw = ${read}; } catch (error) { raw = ${field}.locate(error, path); }
    if (${IS_SERIALIZED.get(getNullableType(definition.type)) ?? 'false'}) ${value} = raw;
    else { ${value} = ${field}.${complete}; ${notePromise} }
  }`;
}
