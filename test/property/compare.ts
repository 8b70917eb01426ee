import { itemWrap } from './servers/data.js';
import { canonical } from './servers/leaves.js';

type Path = (string | number)[];

/** A result as a client receives it. */
export interface Answer {
  readonly data?: unknown;
  readonly errors?: { message: string; path?: Path; extensions?: object }[];
}

type Errors = NonNullable<Answer['errors']>;

/** What an operation gives when no null may bubble. */
export interface AllErrors {
  readonly errors: Errors;
  /** The type of the field at each path, such as `[#!]`. */
  readonly wraps: ReadonlyMap<string, string>;
}

/**
 * How an answer differs from the oracle's, if it does. Data and the order of keys must be the same,
 * and so must each error's message, path and extensions. The spec gives one tolerance: when a null
 * bubbles, the work below it may be cut short at any point, so the errors reported from there may
 * differ. Then each must be real, and one must explain the null.
 */
export async function findDifference(
  expected: Answer,
  actual: Answer,
  allErrors: () => Promise<AllErrors>,
): Promise<string | undefined> {
  if (JSON.stringify(actual.data) !== JSON.stringify(expected.data)) {
    const isOrder = canonical(actual.data) === canonical(expected.data);
    return isOrder ? 'The order of keys differs.' : 'The data differs.';
  }
  if (actual.errors?.length === 0) return 'The list of errors is empty.';
  const { errors = [] } = actual;
  if (describeAll(errors) === describeAll(expected.errors ?? [])) return undefined;

  const stray = errors.find(({ path }) => !path || !nullAbove(actual.data, path));
  if (stray) return `An error belongs to no null: ${describe(stray)}`;
  if (new Set(errors.map(describe)).size < errors.length) return 'An error is reported twice.';

  const wanted = byNull(expected);
  const reported = byNull(actual);
  for (const place of new Set([...wanted.keys(), ...reported.keys()])) {
    const [theirs, ours] = [wanted.get(place) ?? [], reported.get(place) ?? []];
    if (describeAll(theirs) === describeAll(ours)) continue;
    const bubbled = theirs.some(({ path }) => path.join('.') !== place);
    if (!bubbled) return `The errors at "${place}" differ.`;

    const { errors: real, wraps } = await allErrors();
    const invented = ours.find((error) => !real.some((it) => describe(it) === describe(error)));
    if (invented) return `No resolver gives this error: ${describe(invented)}`;
    if (!ours.some(({ path }) => landingOf(path, wraps) === place)) {
      return `No error explains the null at "${place}".`;
    }
  }
  return undefined;
}

/** The start of `path` at which the data is null, if there is one. */
export function nullAbove(data, path: Path): Path | undefined {
  let value = data;
  for (let length = 0; length <= path.length && value !== undefined; length++) {
    if (value === null) return path.slice(0, length);
    value = Object.hasOwn(Object(value), path[length]) ? value[path[length]] : undefined;
  }
  return undefined;
}

function byNull({ data, errors = [] }: Answer): Map<string, Errors> {
  const groups = new Map<string, Errors>();
  for (const error of errors) {
    const place = nullAbove(data, error.path).join('.');
    groups.set(place, [...(groups.get(place) ?? []), error]);
  }
  return groups;
}

/** The nearest nullable place at or above an error. */
function landingOf(path: Path, wraps: AllErrors['wraps']): string {
  let landing = '';
  let wrap = '';
  for (const [index, segment] of path.entries()) {
    const place = path.slice(0, index + 1).join('.');
    wrap = typeof segment === 'number' ? itemWrap(wrap) : wraps.get(place);
    if (!wrap.endsWith('!')) landing = place;
  }
  return landing;
}

const describe = ({ message, path, extensions = {} }: Errors[number]): string =>
  canonical({ message, path, extensions });

const describeAll = (errors: Errors): string => errors.map(describe).sort().join('\n');
