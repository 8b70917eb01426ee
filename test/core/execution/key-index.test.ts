import { KeyIndex } from '../../../src/core/execution/joining/key-index.js';

it.each([1, 7, 100, 5000])('numbers keys as a Map does, when they come %i at a time', (count) => {
  const index = new KeyIndex();
  const expected = new Map();
  // Numbers and their texts hash alike, and are different keys.
  const keyOf = (n) => [n % 977, String(n % 977), `product:${n % 1301}`, n % 2 === 0, ''][n % 5];
  for (let start = 0; start < 5000; start += count) {
    index.reserve(count);
    const keys = Array.from({ length: count }, (_, n) => keyOf(start + n));
    for (const key of keys) if (!expected.has(key)) expected.set(key, expected.size);
    expect(keys.map((key) => index.add(key))).toEqual(keys.map((key) => expected.get(key)));
  }
  expect(index.all).toEqual([...expected.keys()]);
  expect(index.all.map((key) => index.indexOf(key))).toEqual([...expected.values()]);
  expect([index.indexOf('product:1301'), index.indexOf(undefined)]).toEqual([-1, -1]);
});
