// Leaf types whose internal values are not their serialised ones, so that a value that is parsed or
// serialised twice, or not at all, shows.
import { GraphQLEnumType, GraphQLScalarType } from 'graphql';
import type { LeafName } from '../graph/model.js';
import type { Random } from '../random.js';

export const TIERS = ['BRONZE', 'SILVER', 'GOLD'];

export const LEAF_SDL = `enum Tier { ${TIERS.join(' ')} }\nscalar Date\nscalar Big\nscalar JSON`;

export const LEAF_TYPES = [
  new GraphQLEnumType({
    name: 'Tier',
    values: Object.fromEntries(TIERS.map((name, value) => [name, { value }])),
  }),
  new GraphQLScalarType({
    name: 'Date',
    serialize: (date: Date) => date.toISOString(),
    parseValue: (text) => new Date(expectType('string', text)),
  }),
  new GraphQLScalarType({
    name: 'Big',
    serialize: (big) => Number(expectType('bigint', big)),
    parseValue: (number) => BigInt(expectType('number', number)),
  }),
  new GraphQLScalarType({ name: 'JSON' }),
];

/** An internal value, or lists of them, as a response or a representation holds it. */
export function serialise(leaf: LeafName, value) {
  if (value === null || value === undefined || leaf === 'JSON') return value;
  if (Array.isArray(value)) return value.map((item) => serialise(leaf, item));
  if (leaf === 'Tier') return TIERS[value];
  if (leaf === 'Date') return value.toISOString();
  return leaf === 'Big' ? Number(value) : value;
}

/** An internal value. Text repeats `label`, so that a wrong answer tells whose it is. */
export function randomLeafValue(leaf: LeafName, label: string, random: Random): unknown {
  switch (leaf) {
    case 'String':
    case 'ID':
      return label;
    case 'Int':
      return random.chance(0.2) ? 0 : random.int(-999, 999);
    case 'Float':
      return random.pick([0, 0.1, 1e21, -2.5e-7]) * random.int(1, 99);
    case 'Boolean':
      return random.chance(0.5);
    case 'Tier':
      return random.int(0, TIERS.length - 1);
    case 'Date':
      return new Date(random.int(0, 2e9) * 1000);
    case 'Big':
      return BigInt(Number.MAX_SAFE_INTEGER - random.int(0, 999));
    case 'JSON':
      return random.pick([
        { __typename: 'Book', id: label, nested: [{ __typename: null }] },
        JSON.parse(`{ "__proto__": { "polluted": ${random.int(1, 99)} }, "constructor": 1 }`),
        [label, [null, 1]],
        false,
      ]);
  }
}

/** JSON with sorted keys, in which a missing value is not null. */
export function canonical(value): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'bigint') return `${value}n`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (value instanceof Date) return `Date(${value.getTime()})`;
  const names = Object.keys(value).filter((name) => value[name] !== undefined);
  return `{${names.sort().map((name) => `${name}:${canonical(value[name])}`)}}`;
}

function expectType(type: string, value) {
  if (typeof value !== type)
    throw new TypeError(`Expected a ${type}, and got ${canonical(value)}.`);
  return value;
}
