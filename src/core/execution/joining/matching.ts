import { isData, type Data } from '../../data.js';
import { badResponse } from '../calling/failures.js';
import type { Batch } from './batch.js';

/** A list lookup's results, in the order of the keys. */
export interface Matched {
  readonly results: readonly (Data | null | undefined)[];
  /** For each item of the list, the index of its key. Absent if matched by position. */
  readonly keyOfItem?: readonly (number | undefined)[];
}

/**
 * `WHERE id IN (…)` returns rows in any order and omits misses, so results are matched by the key that
 * they repeat, where every such key is one that was sent. Otherwise they must answer key for key.
 */
export function matchResults({ step, keys }: Batch, list: unknown): Matched {
  const lookup = step.lookup!;
  const { field, echo } = lookup.plan;
  if (!Array.isArray(list) || !list.every((item) => item === null || isData(item))) {
    throw badResponse(`The lookup "${field}" did not return a list of objects.`);
  }
  const items = list as (Data | null)[];

  if (echo) {
    const keyOfItem: (number | undefined)[] = [];
    let isInOrder = items.length === keys.size;
    const isEachKnown = items.every((item, position) => {
      const key = item ? lookup.identifyResult(item) : undefined;
      const index = key === undefined ? undefined : keys.get(key);
      keyOfItem.push(index);
      if (index !== undefined && index !== position) isInOrder = false;
      return key === undefined || index !== undefined;
    });
    if (isEachKnown && !isInOrder) {
      const results = new Array<Data | null | undefined>(keys.size).fill(undefined);
      for (const [position, index] of keyOfItem.entries())
        if (index !== undefined) results[index] ??= items[position];
      return { results, keyOfItem: pairNulls(keyOfItem, results) };
    }
  }
  if (items.length === keys.size) return { results: items };
  throw badResponse(
    `The lookup "${field}" returned ${items.length} results for ${keys.size} keys, and they cannot be matched by key.`,
  );
}

/** A null item has lost its key, but its error needs one. It gets the next key that has no result. */
function pairNulls(
  keyOfItem: readonly (number | undefined)[],
  results: Matched['results'],
): (number | undefined)[] {
  const unanswered = results.flatMap((result, key) => (result ? [] : key)).reverse();
  return keyOfItem.map((key) => key ?? unanswered.pop());
}
