import { isRecord, type Data } from '../../data.js';
import { badResponse } from '../calling/failures.js';
import type { ReplyError } from '../calling/reply.js';
import type { Cause } from '../faults.js';
import type { Batch } from './batch.js';
import { matchResults } from './matching.js';

/** What a reply holds for each key of a batch. Root fields count as one key. */
export interface Answers {
  readonly results: readonly (Data | null | undefined)[];
  /** Each with its key, and its path counted from that key's result. */
  readonly errors: readonly (ReplyError & { readonly key: number })[];
  /** Set if a null that bubbled up in the location took the whole list with it. */
  readonly lostTo?: Cause | undefined;
}

/** A single lookup's alias ends in the number of its key. */
const keyOf = (alias: string): number => Number(alias.slice(alias.lastIndexOf('_') + 1));

/** Whether an error's path leads into a batch's part of a reply. */
export function belongsTo(
  { step }: Batch,
  aliases: readonly string[],
  { path: [alias] }: ReplyError,
): boolean {
  if (typeof alias !== 'string') return false;
  if (!step.lookup) return step.slots.has(alias);
  // Checked against its own key alone, as there may be an error for each of thousands.
  return alias === aliases[step.lookup.plan.list ? 0 : keyOf(alias)];
}

/** Reads a batch's part of a reply, given the errors that belong to it. Throws if it makes no sense. */
export function readAnswers(
  batch: Batch,
  aliases: readonly string[],
  data: Data | undefined,
  errors: readonly ReplyError[],
): Answers {
  const { lookup } = batch.step;
  if (!lookup) return { results: [data], errors: errors.map((error) => ({ ...error, key: 0 })) };
  return (lookup.plan.list ? readList : readSingles)(batch, aliases, data, errors);
}

function readSingles(
  { step }: Batch,
  aliases: readonly string[],
  data: Data | undefined,
  errors: readonly ReplyError[],
): Answers {
  const results = aliases.map((alias) => {
    const result = data ? data[alias] : null;
    if (result === null || isRecord(result)) return result;
    throw badResponse(`The lookup "${step.lookup!.plan.field}" did not return an object.`);
  });
  return {
    results,
    errors: errors.map(({ cause, path: [alias, ...path] }) => ({
      cause,
      path,
      key: keyOf(alias as string),
    })),
  };
}

function readList(
  batch: Batch,
  aliases: readonly string[],
  data: Data | undefined,
  errors: readonly ReplyError[],
): Answers {
  const list = data ? data[aliases[0]!] : null;
  const { results, keyOfItem } = list === null ? { results: [] } : matchResults(batch, list);
  if (errors.length === 0) return { results, errors: [] };

  const unanswered = [...batch.keys.all.keys()].filter((key) => !results[key]);
  const keysOf = (item: unknown): number[] => {
    // An error of the lookup as a whole is that of every key that it left without a result.
    if (typeof item !== 'number') return unanswered.length > 0 ? unanswered : [0];
    const key = keyOfItem ? keyOfItem[item] : item;
    return [key !== undefined && key >= 0 && key < batch.keys.size ? key : (unanswered[0] ?? 0)];
  };
  return {
    results,
    errors: errors.flatMap(({ cause, path: [, item, ...path] }) =>
      keysOf(item).map((key) => ({ cause, path, key })),
    ),
    lostTo: list === null ? errors.at(-1)!.cause : undefined,
  };
}
