import { isRecord, setOwn, type Data } from '../../data.js';
import type { Template } from '../../supergraph/model.js';

/** Builds a lookup's argument from an object's representation. */
export function fillTemplate(template: Template, representation: Data): unknown {
  if ('constant' in template) return template.constant;
  if ('insert' in template) return template.insert.reduce(valueAt, representation);
  if ('list' in template)
    return template.list.map((item) => fillTemplate(item, representation) ?? null);
  const object: Data = {};
  for (const [name, part] of template.object) {
    const value = fillTemplate(part, representation);
    if (value !== undefined) setOwn(object, name, value);
  }
  return object;
}

function valueAt(value: unknown, name: string): unknown {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((item) => valueAt(item, name));
  return isRecord(value) && Object.hasOwn(value, name) ? value[name] : undefined;
}

/** Whether a template gives each object its own value. */
export function hasInsertion(template: Template): boolean {
  if ('constant' in template) return false;
  if ('insert' in template) return true;
  return 'list' in template
    ? template.list.some(hasInsertion)
    : template.object.some(([, part]) => hasInsertion(part));
}
