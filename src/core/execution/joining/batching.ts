import type { Data } from '../../data.js';
import type { CompiledStep } from '../compiled-step.js';
import type { Faults } from '../faults.js';
import { Batch } from './batch.js';
import { findFault } from './inputs.js';

/** Adds a step's objects to the batches of its location. Steps that ask the same share one. */
export function addToBatches(
  batches: Batch[],
  step: CompiledStep,
  objects: readonly Data[],
  faults: Faults,
): void {
  if (faults.isEmpty || !step.lookup) return addTo(batches, step, objects);
  for (const [reduced, able] of sortByInputs(step, objects, faults)) addTo(batches, reduced, able);
}

function addTo(batches: Batch[], step: CompiledStep, objects: readonly Data[]): void {
  let rest = objects;
  for (const batch of batches)
    if (batch.step.signature === step.signature) rest = batch.add(step, rest);
  while (rest.length > 0) {
    const batch = new Batch(step);
    rest = batch.add(step, rest);
    if (batch.members.length > 0) batches.push(batch);
  }
}

/**
 * Groups objects by what can still be asked for them. A fault in the key passes to all of the step's
 * fields, and a fault in a requirement to the field that needed it.
 */
function sortByInputs(
  step: CompiledStep,
  objects: readonly Data[],
  faults: Faults,
): Map<CompiledStep, Data[]> {
  const { key, requirements } = step.lookup!;
  const groups = new Map<CompiledStep, Data[]>();
  for (const object of new Set(objects)) {
    const keyFault = findFault(key, object, faults);
    if (keyFault) {
      faults.add(object, { ...keyFault, slots: step.plan.slots });
      continue;
    }
    const lost: string[] = [];
    for (const { slot, fields } of requirements) {
      const fault = findFault(fields, object, faults);
      if (!fault) continue;
      // An error in the requirement is the computed field's too. One beside it stays where it is.
      const isInherited = fields.some((field) => field.slot === fault.path?.[0]);
      faults.add(object, { ...fault, slots: [slot], path: isInherited ? [slot] : fault.path });
      lost.push(slot);
    }
    if (lost.length > 0 && lost.length === step.plan.slots.length) continue;
    const reduced = lost.length > 0 ? step.without(lost) : step;
    if (!groups.get(reduced)?.push(object)) groups.set(reduced, [object]);
  }
  return groups;
}

/** Packs batches into calls of at most `size` keys each. */
export function packCalls(batches: readonly Batch[], size = Infinity): (readonly Batch[])[] {
  if (batches.reduce((sum, { keys }) => sum + keys.size, 0) <= size) return [batches];
  const calls: Batch[][] = [];
  let room = 0;
  for (const batch of batches.flatMap((each) => each.split(size))) {
    if (batch.keys.size > room || calls.length === 0) {
      calls.push([]);
      room = size;
    }
    calls.at(-1)!.push(batch);
    room -= batch.keys.size;
  }
  return calls;
}
