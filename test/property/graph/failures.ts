// Where errors can arise. The generator asks, to keep out those that no gateway could place.
import { hasMisses } from './fields.js';
import { isLeaf, type Field, type Location, type ObjectType, type Selection } from './model.js';

/** Whether a field has an error for some object. */
export function canFail(type: ObjectType, field: Field): boolean {
  if (field.fault || (field.wrap.endsWith('!') && hasMisses(type, field))) return true;
  return field.requires !== undefined && anyCanFail(type, field.requires);
}

/** Whether an error inside a location can turn an object that its lookup found into null. */
export function canBeNulled(type: ObjectType, location: Location): boolean {
  // A row that was found is not one of the location's own misses.
  const isFound = type.homes.get(location).absent.size > 0;
  const seen = new Set<ObjectType>();
  const bubbles = (field: Field, fails: boolean): boolean =>
    field.homes.has(location) &&
    field.wrap.endsWith('!') &&
    (fails || field.possible.some(isFragile));
  const isFragile = (child: ObjectType): boolean => {
    if (seen.has(child)) return false;
    seen.add(child);
    return [...child.fields.values()].some((field) => bubbles(field, canFail(child, field)));
  };
  return [...type.fields.values()].some((field) =>
    bubbles(field, isFound && !field.requires ? Boolean(field.fault) : canFail(type, field)),
  );
}

function anyCanFail(type: ObjectType, selections: Selection[]): boolean {
  return selections.some(({ name, on, children }) => {
    const field = type.fields.get(name);
    if (!field || (on && on !== type.name)) return false;
    if (canFail(type, field)) return true;
    return !isLeaf(field.target) && field.possible.some((it) => anyCanFail(it, children));
  });
}
