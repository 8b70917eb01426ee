import { audit, judge, probeFor } from './probes.js';

describe("the soak's checks", () => {
  const probe = probeFor(5);
  const failure = (location, message = 'Down.') => [
    { message, extensions: { code: 'LOCATION_UNAVAILABLE', location } },
  ];
  const lacking = (lost, errors) => ({ data: probe.expected(lost), errors });

  it.each([
    ['a whole answer', lacking(undefined, undefined), 'orders', 'whole'],
    ['an explained null', lacking('orders', failure('orders')), 'orders', 'partial'],
    ["another request's data", { data: probeFor(5).expected() }, undefined, 'wrong'],
    ['a silent null', lacking('orders', undefined), 'orders', 'wrong'],
    ['a failure with no fault', lacking('orders', failure('orders')), undefined, 'wrong'],
    ['a failure elsewhere', lacking('reviews', failure('reviews')), 'orders', 'wrong'],
    ['an address', lacking('orders', failure('orders', 'http://127.0.0.1')), 'orders', 'wrong'],
  ])('judge %s', (_, answer, faulty, verdict) => {
    expect(judge(probe, answer as never, faulty)).toBe(verdict);
  });

  it('find repeated and missing mutations', () => {
    expect(audit(['a', 'b', 'a'], ['a', 'c'])).toEqual({ repeated: 1, missing: 1 });
  });
});
