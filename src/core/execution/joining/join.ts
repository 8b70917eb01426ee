import { copyData, isData, type Data } from '../../data.js';
import { resultAlias } from '../calling/call-document.js';
import { badResponse } from '../calling/failures.js';
import type { Reply, ReplyError } from '../calling/reply.js';
import type { CompiledStep } from '../compiled-step.js';
import type { Cause, Faults } from '../faults.js';
import type { Batch } from './batch.js';
import { matchResults } from './matching.js';

/** What a reply holds for each key of a batch. Root fields count as one key. */
interface Answers {
  readonly results: readonly (Data | null | undefined)[];
  /** By key, with paths counted from the key's result. */
  readonly errors: ReadonlyMap<number, readonly ReplyError[]>;
  /** Set if a null that bubbled up in the location took all the results with it. */
  readonly lostTo: Cause | undefined;
}

const NO_ERRORS: Answers['errors'] = new Map();

/** Joins one batch's part of a reply into its objects. Throws if that part makes no sense. */
export function joinBatch(batch: Batch, index: number, reply: Reply, faults: Faults): void {
  const { results, errors, lostTo } = readAnswers(batch, index, reply);

  for (const [position, { step, objects, keys }] of batch.members.entries()) {
    // Copied, because another step's place may merge different fields into the same objects.
    const own = position > 0 && step.objectSlots.length > 0 ? copyData(results) : results;
    for (let i = 0; i < objects.length; i++) {
      const result = own[keys[i] ?? 0];
      if (result) step.merge(objects[i]!, result, faults);
    }
    if (errors.size === 0 && !lostTo) continue;

    for (const [i, object] of objects.entries()) {
      const key = keys[i] ?? 0;
      const befell = errors.get(key);
      if (befell) for (const error of befell) fileError(error, step, object, !!own[key], faults);
      else if (lostTo) faults.add(object, { cause: lostTo, slots: step.plan.slots });
    }
  }
}

/** Files a failed call under every object that waited for it. */
export function failBatch(
  { members }: Batch,
  causeFor: (step: CompiledStep) => Cause,
  faults: Faults,
): void {
  for (const { step, objects } of members) {
    const fault = { cause: causeFor(step), slots: step.plan.slots, path: [] };
    faults.unplaced.add(fault.cause);
    for (const object of objects) faults.add(object, fault);
  }
}

/** Whether an error's path leads into a batch's part of the reply. */
export function belongsTo({ step }: Batch, index: number, { path: [alias] }: ReplyError): boolean {
  if (typeof alias !== 'string') return false;
  if (!step.lookup) return step.plan.slots.includes(alias);
  return step.lookup.plan.list
    ? alias === resultAlias(index)
    : alias.startsWith(`${resultAlias(index)}_`);
}

function fileError(
  { cause, path }: ReplyError,
  step: CompiledStep,
  object: Data,
  hasResult: boolean,
  faults: Faults,
): void {
  const { slots } = step.plan;
  const isInField = slots.includes(path[0] as string);
  if (hasResult && isInField) faults.addAlong(object, path, cause);
  else faults.add(object, { cause, slots, path: isInField ? path : [] });
}

function readAnswers(batch: Batch, index: number, { data, errors }: Reply): Answers {
  const { lookup } = batch.step;
  const own = errors.length > 0 ? errors.filter((error) => belongsTo(batch, index, error)) : errors;
  // Execution ends at the error that bubbles to the top, so that is the last one.
  const lostTo = data ? undefined : errors.at(-1)?.cause;

  if (!lookup) return { results: [data], errors: byKey(own, (error) => [[0], error.path]), lostTo };

  if (!lookup.plan.list) {
    const results = Array.from({ length: batch.keys.size }, (_, key) => {
      const result = data ? data[resultAlias(index, key)] : null;
      if (result === null || isData(result)) return result;
      throw badResponse(`The lookup "${lookup.plan.field}" did not return an object.`);
    });
    const keyOf = (alias: string): number => Number(alias.slice(alias.lastIndexOf('_') + 1));
    return {
      results,
      errors: byKey(own, ({ path: [alias, ...rest] }) => [[keyOf(alias as string)], rest]),
      lostTo,
    };
  }

  const list = data ? data[resultAlias(index)] : null;
  const { results, keyOfItem } = list === null ? { results: [] } : matchResults(batch, list);
  const unanswered = (): number[] => [...batch.keys.values()].filter((key) => !results[key]);
  const keysOfItem = (item: number): number[] => {
    const key = keyOfItem ? keyOfItem[item] : item;
    return key !== undefined && key < batch.keys.size ? [key] : unanswered().slice(0, 1);
  };
  return {
    results,
    errors: byKey(own, ({ path: [, item, ...rest] }) =>
      typeof item === 'number' ? [keysOfItem(item), rest] : [unanswered(), []],
    ),
    lostTo: lostTo ?? (list === null ? own.at(-1)?.cause : undefined),
  };
}

function byKey(
  errors: readonly ReplyError[],
  place: (error: ReplyError) => [keys: readonly number[], path: ReplyError['path']],
): Answers['errors'] {
  if (errors.length === 0) return NO_ERRORS;
  const placed = new Map<number, ReplyError[]>();
  for (const error of errors) {
    const [keys, path] = place(error);
    const own = { cause: error.cause, path };
    for (const key of keys) if (!placed.get(key)?.push(own)) placed.set(key, [own]);
  }
  return placed;
}
