import { isPromise, type MaybePromise } from './maybe-promise.js';

/** Node runs a longer timer at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Gives up on an answer that takes longer than `ms`, which is the value of `option`. */
export function withinTime<T>(
  answer: MaybePromise<T>,
  ms: number,
  option: string,
): MaybePromise<T> {
  if (!isPromise(answer)) return answer;
  let timer: NodeJS.Timeout;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer within ${ms} ms (${option}).`)), ms);
  });
  return Promise.race([answer, deadline]).finally(() => clearTimeout(timer));
}
