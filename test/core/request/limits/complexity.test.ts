import { getOperationAST, parse } from 'graphql';
import { checkComplexity } from '../../../../src/core/request/limits/complexity.js';
import { resolveLimits } from '../../../../src/core/request/limits/limits.js';
import { schemaOf } from '../../../support/stitch.js';

const schema = schemaOf(
  `type Query {
     books(first: Int, count: Int): [Book]
     recent(limit: Int = 20): [Book]
     search(pages: Int!): [Book]
     item: Item
   }
   interface Item { title: String }
   type Book implements Item { title: String, blurb: String, related(first: Int): [Book] }
   type Film implements Item { title: String, year: Int }`,
  {
    Query: {
      search: {
        extensions: { complexity: ({ args, childComplexity }) => args.pages * childComplexity },
      },
    },
    Book: { blurb: { extensions: { complexity: 7 } } },
    Film: { title: { extensions: { complexity: 4 } } },
  },
);

function check(text, variables, limits) {
  const document = parse(text);
  checkComplexity(schema, document, getOperationAST(document), variables, resolveLimits(limits));
}

it.each([
  ['1 for a field', '{ books { title } }', 2],
  ["a field's own complexity", '{ books { title blurb } }', 9],
  ['selections times the size', '{ books(first: 10) { title blurb } }', 81],
  ['nested sizes', '{ books(first: 10) { related(first: 5) { title } } }', 61],
  ['a size in a variable', 'query ($n: Int) { books(first: $n) { title } }', 31],
  ["an argument's default", '{ recent { title } }', 21],
  ['a negative size as positive', '{ books(first: -10) { title } }', 11],
  ['what a function says', '{ search(pages: 3) { blurb } }', 21],
  ['the usual where a function goes negative', '{ search(pages: -3) { blurb } }', 8],
  [
    'fragments, at each use',
    '{ a: books { ...f } b: books { ...f } } fragment f on Book { blurb }',
    16,
  ],
  ['the dearest branch', '{ item { ... on Book { blurb } ... on Film { year } } }', 8],
  ['the dearest implementation', '{ item { title } }', 5],
  [
    'nothing for a skipped field',
    '{ books { title blurb @skip(if: true) b: blurb @include(if: false) } }',
    2,
  ],
  ['nothing for introspection', '{ __schema { types { name } } books { __typename title } }', 2],
  ['a cycle once', '{ books { ...f } } fragment f on Book { title related { ...f } }', 3],
])('counts %s', (_name, text, cost) => {
  expect(() => check(text, { n: 30 }, { maxComplexity: cost })).not.toThrow();
  expect(() => check(text, { n: 30 }, { maxComplexity: cost - 1 })).toThrow(
    `The operation is too complex: it costs ${cost}. The limit is ${cost - 1} (option limits.maxComplexity).`,
  );
});

it('takes the names of size arguments from the options', () => {
  const limits = { maxComplexity: 10, listSizeArguments: ['count'] };
  expect(() => check('{ books(first: 99) { title } }', {}, limits)).not.toThrow();
  expect(() => check('{ books(count: 99) { title } }', {}, limits)).toThrow('costs 100');
});

it('is off by default', () => {
  expect(() => check('{ books(first: 999999999) { title } }', {}, {})).not.toThrow();
});
