import { isRecord, type Data } from '../../data.js';
import { badResponse } from '../calling/failures.js';
import type { Batch } from './batch.js';

type Items = readonly (Data | null)[];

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
export function matchResults(batch: Batch, list: unknown): Matched {
  const { field, echo } = batch.step.lookup!.plan;
  if (!Array.isArray(list) || !list.every((item) => item === null || isRecord(item))) {
    throw badResponse(`The lookup "${field}" did not return a list of objects.`);
  }
  const items = list as Items;
  const matched = echo && !isInOrder(batch, items) ? matchByKey(batch, items) : undefined;
  if (matched) return matched;
  if (items.length === batch.keys.size) return { results: items };
  throw badResponse(
    `The lookup "${field}" returned ${items.length} results for ${batch.keys.size} keys, and they cannot be matched by key.`,
  );
}

/** The usual case, which needs no search. */
function isInOrder({ step, keys }: Batch, items: Items): boolean {
  if (items.length !== keys.size) return false;
  return items.every((item, at) => !item || step.lookup!.identifyResult(item) === keys.all[at]);
}

function matchByKey({ step, keys }: Batch, items: Items): Matched | undefined {
  const results = new Array<Data | null | undefined>(keys.size).fill(undefined);
  const keyOfItem: (number | undefined)[] = [];
  for (const item of items) {
    const key = item ? step.lookup!.identifyResult(item) : undefined;
    const index = keys.indexOf(key);
    if (index >= 0) results[index] ??= item;
    // With no key at all, it is a null, or of another type than was asked for.
    else if (key !== undefined || (item && Object.keys(item).length > 0)) return undefined;
    keyOfItem.push(index < 0 ? undefined : index);
  }
  return { results, keyOfItem: pairNulls(keyOfItem, results) };
}

/** A null item has lost its key, but its error needs one. It gets the next key that has no result. */
function pairNulls(
  keyOfItem: readonly (number | undefined)[],
  results: Matched['results'],
): (number | undefined)[] {
  const unanswered = results.flatMap((result, key) => (result ? [] : key)).reverse();
  return keyOfItem.map((key) => key ?? unanswered.pop());
}
