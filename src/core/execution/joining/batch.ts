import type { Data } from '../../data.js';
import type { CompiledStep } from '../compiled-step.js';
import type { Faults } from '../faults.js';
import type { CompiledLookup } from './compiled-lookup.js';
import { findFault, fingerprint } from './inputs.js';

/** The objects of one step in a batch. */
export interface Member {
  readonly step: CompiledStep;
  readonly objects: readonly Data[];
  /** For each object, the index of its key in the batch. */
  readonly keys: readonly number[];
}

/** One lookup in one call, with each key once. A step of root fields is a batch with no keys. */
export class Batch {
  readonly members: Member[] = [];
  /** The keys' fingerprints, and their indexes. */
  readonly keys = new Map<unknown, number>();
  /** For each of the lookup's arguments, its value for each key. */
  readonly values: unknown[][];

  constructor(readonly step: CompiledStep) {
    this.values = step.lookup?.arguments.map(() => []) ?? [];
  }

  /** Returns the objects that do not fit: those with a key that is here with other requirements. */
  add(step: CompiledStep, candidates: readonly Data[]): readonly Data[] {
    const { lookup } = step;
    const misfits: Data[] = [];
    if (!lookup) {
      this.members.push({ step, objects: candidates, keys: [] });
      return misfits;
    }

    const objects: Data[] = [];
    const keys: number[] = [];
    for (const object of candidates) {
      const key = lookup.identify(object);
      if (key === undefined) continue;
      let index = this.keys.get(key);
      if (index === undefined) {
        this.keys.set(key, (index = this.keys.size));
        for (let i = 0; i < this.values.length; i++) {
          this.values[i]!.push(lookup.arguments[i]!.build(object));
        }
      } else if (lookup.requirements.length > 0 && !this.isSentAs(index, lookup, object)) {
        misfits.push(object);
        continue;
      }
      objects.push(object);
      keys.push(index);
    }
    if (objects.length > 0) this.members.push({ step, objects, keys });
    return misfits;
  }

  private isSentAs(index: number, lookup: CompiledLookup, object: Data): boolean {
    return lookup.arguments.every(
      ({ build }, i) => fingerprint(build(object)) === fingerprint(this.values[i]![index]),
    );
  }

  /** The same lookup, in batches of at most `size` keys. */
  split(size: number): Batch[] {
    if (this.keys.size <= size) return [this];
    const parts = Array.from(
      { length: Math.ceil(this.keys.size / size) },
      () => new Batch(this.step),
    );
    for (const { step, objects, keys } of this.members) {
      const shares = parts.map((): Data[] => []);
      for (const [i, object] of objects.entries())
        shares[Math.floor(keys[i]! / size)]!.push(object);
      for (const [i, part] of parts.entries()) part.add(step, shares[i]!);
    }
    return parts;
  }
}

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
