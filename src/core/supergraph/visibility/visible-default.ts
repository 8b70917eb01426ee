import { getNamedType, isEnumType, isInputObjectType, type GraphQLInputType } from 'graphql';
import type { Concealed } from './concealed.js';

/**
 * What may be shown of a default value: the value itself if it names nothing concealed, a copy
 * without concealed input fields, or `undefined` if it names a concealed enum value.
 */
export function visibleDefault(
  value: unknown,
  inputType: GraphQLInputType,
  concealed: Concealed,
): unknown {
  if (value === null || value === undefined) return value;
  const type = getNamedType(inputType);

  if (Array.isArray(value)) {
    const items = value.map((item) => visibleDefault(item, type, concealed));
    if (items.includes(undefined)) return undefined;
    return items.every((item, index) => item === value[index]) ? value : items;
  }
  if (isEnumType(type)) {
    const member = type.getValues().find((candidate) => candidate.value === value);
    return concealed.has(`${type.name}.${member?.name}`) ? undefined : value;
  }
  if (!isInputObjectType(type)) return value;

  const given = new Map<string, unknown>(Object.entries(value));
  const shown = Object.values(type.getFields())
    .filter(({ name }) => given.has(name) && !concealed.has(`${type.name}.${name}`))
    .map(({ name, type }) => [name, visibleDefault(given.get(name), type, concealed)] as const);
  if (shown.some(([, item]) => item === undefined)) return undefined;
  const isWhole = shown.length === given.size && shown.every(([name, v]) => v === given.get(name));
  return isWhole ? value : Object.fromEntries(shown);
}
