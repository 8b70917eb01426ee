/**
 * Twins of the functions that a join calls for each object. With the slots written into the code, V8
 * finds a property by its offset, where a slot held in a variable costs a search.
 */
import type { Data } from '../../data.js';
import { constructorCode, generate, quote } from '../../generate.js';
import type { Faults } from '../faults.js';
import type { ShapeField } from '../shaping/shape.js';

export type Read = (object: Data) => unknown;
export type Merge = (object: Data, result: Data, faults: Faults) => void;
export type Reconcile = (object: Data, slot: string, value: unknown, faults: Faults) => unknown;

export function generateRead(slot: string): Read | undefined {
  return generate(`return (object) => object[${quote(slot)}];`);
}

/** For a representation whose fields are all leaves. */
export function generateRepresent(
  typeName: string,
  fields: readonly ShapeField[],
): ((object: Data) => Data) | undefined {
  const values = new Map([['__typename', quote(typeName)]]);
  for (const { name, slot } of fields) values.set(name, `object[${quote(slot)}] ?? null`);
  return generate(`${constructorCode('Representation', [...values.keys()])}
    return (object) => new Representation(${[...values.values()].join(', ')});`);
}

export function generateMerge(
  leafSlots: readonly string[],
  objectSlots: readonly string[],
  reconcile: Reconcile,
): Merge | undefined {
  const leaves = leafSlots.map(quote).map((slot) => `object[${slot}] = result[${slot}];`);
  const objects = objectSlots.map(quote).map(
    (slot) => `object[${slot}] = object[${slot}] === undefined
      ? result[${slot}] : reconcile(object, ${slot}, result[${slot}], faults);`,
  );
  return generate(`return (object, result, faults) => { ${[...leaves, ...objects].join('\n')} };`, {
    reconcile,
  });
}
