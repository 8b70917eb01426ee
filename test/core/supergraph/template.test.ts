import { buildSchema } from 'graphql';
import { parseTemplate, printTemplate } from '../../../src/core/supergraph/template.js';

describe('parseTemplate', () => {
  it('reads insertions, strings and enum values', () => {
    expect(
      parseTemplate("by: { owner: $.owner.id, kind: $.__typename }, shop: 'main', source: CACHE"),
    ).toEqual([
      [
        'by',
        {
          object: [
            ['owner', { insert: ['owner', 'id'] }],
            ['kind', { insert: ['__typename'] }],
          ],
        },
      ],
      ['shop', { constant: 'main' }],
      ['source', { constant: 'CACHE' }],
    ]);
  });

  it('reads $ alone as the whole representation', () => {
    expect(parseTemplate('key: $')).toEqual([['key', { insert: [] }]]);
  });

  it('makes one constant of a subtree with no insertion', () => {
    expect(parseTemplate('a: [$.id, { b: [1, 2.5, true, null] }]')).toEqual([
      ['a', { list: [{ insert: ['id'] }, { constant: { b: [1, 2.5, true, null] } }] }],
    ]);
  });

  it('leaves quotes and dollars inside strings alone', () => {
    expect(parseTemplate(String.raw`a: "it's $.id", b: 'say "$" #1', c: 'it\'s\n', d: ''`)).toEqual(
      [
        ['a', { constant: "it's $.id" }],
        ['b', { constant: 'say "$" #1' }],
        ['c', { constant: "it's\n" }],
        ['d', { constant: '' }],
      ],
    );
  });

  it('takes parentheses and comments', () => {
    expect(parseTemplate("(id: $.id # the row's $id\n)")).toEqual([['id', { insert: ['id'] }]]);
  });

  it('keeps __proto__ as a plain name', () => {
    const [[, { constant }]] = parseTemplate('a: { __proto__: { b: 1 } }');
    expect(JSON.stringify(constant)).toBe('{"__proto__":{"b":1}}');
  });

  it.each([
    ['id: $id', '$id is not an insertion'],
    ['id: $.', '$. is not an insertion'],
    ['id: $.a..b', '$.a..b is not an insertion'],
    ['id: $.a, id: $.b', '"id" is given twice'],
    ['id: 9007199254740993', 'too large to be exact'],
    ["id: 'open", 'Syntax Error'],
    ['id: 1 } { b: 2', 'Syntax Error'],
    ['id', 'Syntax Error'],
  ])('refuses %s', (text, message) => {
    expect(() => parseTemplate(text)).toThrow(message);
  });
});

describe('printTemplate', () => {
  it.each([
    'key: $',
    "by: { owner: $.owner.id, tags: ['a', $.tag] }, limit: 3",
    String.raw`a: 'it\'s "so"\n\\', b: { c: null, d: [], e: {} }, f: 1e+21`,
  ])('prints %s as it was read', (text) => {
    expect(printTemplate(parseTemplate(text))).toBe(text);
  });

  it('prints enum values bare where it knows their type', () => {
    const schema = buildSchema(
      'enum Source { CACHE } input By { id: ID from: [Source] note: String }',
    );
    const text = "by: { id: $.id, from: [CACHE], note: 'CACHE' }";
    expect(printTemplate(parseTemplate(text), () => schema.getType('By'))).toBe(text);
  });
});
