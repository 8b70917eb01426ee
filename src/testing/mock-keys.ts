import {
  getNullableType,
  isListType,
  valueFromASTUntyped,
  type GraphQLField,
  type GraphQLResolveInfo,
} from 'graphql';
import type { StitchConfig } from '../core/composition/options.js';
import type { Template } from '../core/supergraph/model.js';
import { parseTemplate } from '../core/supergraph/template.js';

type Fields = Record<string, unknown>;
type Lookup = Omit<StitchConfig, 'fieldName'>;
type Field = GraphQLField<unknown, unknown>;

/** The objects that a lookup was asked for, with their keys filled in. Nothing for another field. */
export function echoKeys(
  args: Fields,
  info: GraphQLResolveInfo,
  stitch: readonly StitchConfig[],
): unknown {
  if (info.parentType !== info.schema.getQueryType()) return undefined;
  if (info.fieldName === '_entities') return args.representations;

  const field = info.parentType.getFields()[info.fieldName]!;
  for (const lookup of lookupsOf(field, stitch)) {
    const templates = templatesOf(lookup, field).filter(([name]) => args[name] != null);
    const found = (item: (value: unknown) => unknown): Fields => {
      const object: Fields = lookup.typeName ? { __typename: lookup.typeName } : {};
      for (const [name, template] of templates) extract(template, item(args[name]), object);
      return object;
    };

    if (templates.length === 0) continue;
    if (!isListType(getNullableType(field.type))) return found((value) => value);
    const keys = templates.map(([name]) => args[name]).find(Array.isArray) ?? [];
    return keys.map((_key, index) =>
      found((value) => (Array.isArray(value) ? value[index] : value)),
    );
  }
  return undefined;
}

function lookupsOf(field: Field, stitch: readonly StitchConfig[]): Lookup[] {
  const marked = (field.astNode?.directives ?? [])
    .filter(({ name }) => name.value === 'stitch')
    .map(({ arguments: args = [] }) =>
      Object.fromEntries(args.map(({ name, value }) => [name.value, valueFromASTUntyped(value)])),
    );
  return [...stitch.filter(({ fieldName }) => fieldName === field.name), ...(marked as Lookup[])];
}

function templatesOf({ key, arguments: text }: Lookup, { args }: Field): [string, Template][] {
  if (text) return parseTemplate(text).filter(([, template]) => !('constant' in template));
  const argument = args.length === 1 ? args[0] : args.find(({ name }) => name === key);
  return argument ? [[argument.name, { insert: /^\w+$/.test(key) ? [key] : [] }]] : [];
}

/** Runs a template backwards: puts each inserted part of `value` where it came from. */
function extract(template: Template, value: unknown, object: Fields): void {
  if (value === undefined || value === null) return;
  if ('object' in template) {
    for (const [name, part] of template.object) extract(part, (value as Fields)[name], object);
  } else if ('list' in template) {
    template.list.forEach((part, index) => extract(part, (value as unknown[])[index], object));
  } else if ('insert' in template) {
    const last = template.insert.at(-1);
    const parent = template.insert
      .slice(0, -1)
      .reduce((outer, name) => (outer[name] ??= {}) as Fields, object);
    Object.assign(parent, last === undefined ? value : { [last]: value });
  }
}
