import type { Slot } from '../faults.js';
import type { ShapeField } from './shape.js';

/** Where a path starts: at an object with these fields, or inside the value of this field. */
export type PathStart = readonly ShapeField[] | ShapeField;

/** Translates a path's slots to response names, as far as they are the client's. */
export function toClientPath(path: readonly Slot[], start: PathStart): Slot[] {
  const [slot, ...rest] = path;
  if (typeof slot === 'number') return 'slot' in start ? [slot, ...toClientPath(rest, start)] : [];
  const field = fieldsAt(start).find((each) => each.slot === slot);
  return field ? [field.name, ...toClientPath(rest, field)] : [];
}

// The object itself may be gone, and its type with it. But a slot has one name in every variant.
function fieldsAt(start: PathStart): readonly ShapeField[] {
  if (!('slot' in start)) return start;
  return start.shape?.fields ?? [...(start.shape?.variants.values() ?? [])].flat();
}
