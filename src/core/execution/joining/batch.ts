import type { Data } from '../../data.js';
import type { CompiledStep } from '../compiled-step.js';
import type { CompiledLookup } from './compiled-lookup.js';
import { fingerprint } from './inputs.js';
import { KeyIndex } from './key-index.js';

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
  readonly keys = new KeyIndex();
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

    this.keys.reserve(candidates.length);
    const objects: Data[] = [];
    const keys: number[] = [];
    for (const object of candidates) {
      const key = lookup.identify(object);
      if (key === undefined) continue;
      const known = this.keys.size;
      const index = this.keys.add(key);
      if (index === known) {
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
