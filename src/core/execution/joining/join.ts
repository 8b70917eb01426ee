import { isRecord, type Data } from '../../data.js';
import type { Reply, ReplyError } from '../calling/reply.js';
import type { CompiledStep } from '../compiled-step.js';
import { concealed, type Cause, type Faults } from '../faults.js';
import type { Shape } from '../shaping/shape.js';
import { belongsTo, readAnswers, type Answers } from './answers.js';
import type { Batch, Member } from './batch.js';

/** Joins one batch's part of a reply into its objects. Throws if that part makes no sense. */
export function joinBatch(
  batch: Batch,
  aliases: readonly string[],
  reply: Reply,
  faults: Faults,
): void {
  const hasErrors = reply.errors.length > 0;
  const errors = hasErrors
    ? reply.errors.filter((error) => belongsTo(batch, aliases, error))
    : reply.errors;
  const answers = readAnswers(batch, aliases, reply.data, errors);
  // Execution ends at the error that bubbles to the top, so that is the last one.
  const lostTo = reply.data ? answers.lostTo : reply.errors.at(-1)!.cause;

  // Copied, because another step's place may merge different fields into the same objects.
  let mustCopy = !reply.isFresh;
  for (const member of batch.members) {
    const { step, objects, keys } = member;
    const isCopied = mustCopy && step.objectSlots.length > 0;
    const results = isCopied
      ? (copyObjects(answers.results, step.shape) as Answers['results'])
      : answers.results;
    mustCopy = true;
    for (let i = 0; i < objects.length; i++) {
      const result = results[keys[i] ?? 0];
      if (result) step.merge(objects[i]!, result, faults);
    }
    if (hasErrors) fileErrors(member, { ...answers, lostTo }, faults);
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

function fileErrors(
  { step, objects, keys }: Member,
  { results, errors, lostTo }: Answers,
  faults: Faults,
): void {
  const { slots, lookup } = step.plan;
  const isHidden = ({ path }: ReplyError): boolean =>
    step.shape.hides(path) ||
    (!!lookup?.echo?.some(({ slot }) => slot === path[0]) && step.sendsHiddenInput);

  const byKey = new Map<number, ReplyError[]>();
  let lostCause = lostTo;
  for (const error of errors) {
    const own = isHidden(error) ? { ...error, cause: concealed(error.cause) } : error;
    if (error.cause === lostTo) lostCause = own.cause;
    if (!byKey.get(error.key)?.push(own)) byKey.set(error.key, [own]);
  }

  for (const [i, object] of objects.entries()) {
    const key = keys[i] ?? 0;
    if (lostCause && !byKey.has(key)) faults.add(object, { cause: lostCause, slots });
    for (const { cause, path } of byKey.get(key) ?? []) {
      const isInField = step.slots.has(path[0]);
      if (isInField && results[key]) faults.addAlong(object, path, cause);
      else faults.add(object, { cause, slots, path: isInField ? path : [] });
    }
  }
}

/** Copies the objects that later steps may write into. Leaves are shared. */
function copyObjects(value: unknown, shape: Shape): unknown {
  if (Array.isArray(value)) return value.map((item) => copyObjects(item, shape));
  if (!isRecord(value)) return value;
  const copy: Data = { ...value };
  for (const [slot, child] of shape.children) {
    if (copy[slot] !== undefined) copy[slot] = copyObjects(copy[slot], child);
  }
  return copy;
}
