import { randomInt } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { nameOf, reviewsOf, soldOf } from './facts.js';

/** A request, and what must come of it. */
export interface Probe {
  readonly query: string;
  readonly variables: object;
  /** Whether it is sent by hash first. */
  readonly persisted?: boolean;
  /** For a mutation: what the ledger will hold. */
  readonly token?: string;
  /** The data, with a location lost or with none. */
  expected(lost?: string): unknown;
}

const product = (id, lost) => ({
  name: nameOf(id),
  reviews: lost === 'reviews' ? null : reviewsOf(id),
  sold: lost === 'orders' ? null : soldOf(id),
});

/** Of ten requests one is a mutation, two are persisted, and two are operations seldom seen. */
export function probeFor(serial: number): Probe {
  const ids = Array.from({ length: randomInt(1, 6) }, () => `${randomInt(1_000_000)}`);
  const kind = serial % 10;
  if (kind === 0) {
    const token = `order-${serial}`;
    return {
      query:
        'mutation ($token: String!, $id: ID!) { order(token: $token, id: $id) { name reviews { body } sold } }',
      variables: { token, id: ids[0] },
      token,
      expected: (lost) => ({ order: lost === 'orders' ? null : product(ids[0], lost) }),
    };
  }
  const alias = kind <= 2 ? `page${Math.floor(serial / 10)}` : 'page';
  return {
    query: `query ($ids: [ID!]!) { ${alias}: products(ids: $ids) { name reviews { body } sold } }`,
    variables: { ids },
    persisted: kind === 2 || kind === 3,
    expected: (lost) => ({ [alias]: ids.map((id) => product(id, lost)) }),
  };
}

/** An answer is partial if it lacks just what the faulty location holds, and says so. */
export function judge(probe: Probe, { data, errors }, faulty: string | undefined) {
  if (!errors) return isDeepStrictEqual(data, probe.expected()) ? 'whole' : 'wrong';
  const isExplained = errors.every(
    ({ extensions }) => extensions?.location === faulty && /^LOCATION_/.test(extensions?.code),
  );
  const isDiscreet = !JSON.stringify(errors).includes('127.0.0.1');
  const isRestWhole = isDeepStrictEqual(data, probe.expected(faulty));
  return faulty && isExplained && isDiscreet && isRestWhole ? 'partial' : 'wrong';
}

/** Mutations that were carried out twice, and those that were confirmed but never carried out. */
export function audit(ledger: string[], confirmed: string[]) {
  const done = new Set(ledger);
  return {
    repeated: ledger.length - done.size,
    missing: confirmed.filter((token) => !done.has(token)).length,
  };
}
