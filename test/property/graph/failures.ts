// Where errors can arise. The generator asks, to keep out those that no gateway could place.
import { hasMisses } from './fields.js';
import { isLeaf, type Field, type Location, type ObjectType, type Selection } from './model.js';

/** Whether a field has an error for some object. */
export function canFail(type: ObjectType, field: Field): boolean {
  if (field.fault || (field.wrap.endsWith('!') && hasMisses(type, field))) return true;
  return field.requires !== undefined && anyCanFail(type, field.requires);
}

/** Whether an error inside a location can turn a whole object of this type into null. */
export function canBeNulled(type: ObjectType, location: Location, seen = new Set()): boolean {
  if (seen.has(type)) return false;
  seen.add(type);
  return [...type.fields.values()].some((field) => {
    if (!field.homes.has(location) || !field.wrap.endsWith('!')) return false;
    return canFail(type, field) || field.possible.some((it) => canBeNulled(it, location, seen));
  });
}

function anyCanFail(type: ObjectType, selections: Selection[]): boolean {
  return selections.some(({ name, on, children }) => {
    const field = type.fields.get(name);
    if (!field || (on && on !== type.name)) return false;
    if (canFail(type, field)) return true;
    return !isLeaf(field.target) && field.possible.some((it) => anyCanFail(it, children));
  });
}
