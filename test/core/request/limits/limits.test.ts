import { getIntrospectionQuery, parse } from 'graphql';
import { checkDocument } from '../../../../src/core/request/limits/document.js';
import { resolveLimits } from '../../../../src/core/request/limits/limits.js';
import { parseWithinLimits } from '../../../../src/core/request/limits/parse.js';
import { checkVariables } from '../../../../src/core/request/limits/variables.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(' ');
const nest = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);
const doubling = (levels, body, last) =>
  `{ ...f0 } ${times(levels, (i) => `fragment f${i} on T { ${body(`...f${i + 1}`)} }`)}
   fragment f${levels} on T { ${last} }`;

/** The name of the limit that refuses, or `undefined`. */
function limitOf(check) {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error.extensions?.code !== 'LIMIT_EXCEEDED') throw error;
    expect(error.message).toContain(`(option limits.${error.extensions.limit})`);
    return error.extensions.limit;
  }
}

function refusalOf(text, options = {}) {
  const limits = resolveLimits(options);
  return limitOf(() => checkDocument(parseWithinLimits(text, limits), limits));
}

describe('documents', () => {
  it.each([
    ['tokens', 'maxTokens', (n) => `{ a(b: [${'1 '.repeat(n - 9)}]) }`, 50_000],
    ['lines', 'maxTokens', (n) => `${'\n'.repeat(n - 1)}{ a }`, 50_000],
    ['nested fields', 'maxDepth', (n) => nest(n, '{ a ', '', '}'), 64],
    ['nested lists', 'maxDepth', (n) => `{ a(b: ${nest(n, '[', '1', ']')}) }`, 64],
    ['nested objects', 'maxDepth', (n) => `{ a @d(b: ${nest(n, '{ c: ', '1', '}')}) }`, 64],
    ['nested list types', 'maxDepth', (n) => `query ($v: ${nest(n, '[', 'Int', ']')}) { a }`, 64],
    ['nested inline fragments', 'maxDepth', (n) => `{ ${nest(n, '... { ', 'a', '}')} }`, 64],
    ['chained fragments', 'maxDepth', (n) => doubling(n - 1, (next) => next, 'a'), 64],
    ['fields', 'maxFields', (n) => `{ ${times(n, (i) => `a${i}`)} }`, 10_000],
    ['repeats of a field', 'maxRepeats', (n) => `{ ${'a '.repeat(n)} }`, 500],
    ['fragments side by side', 'maxRepeats', (n) => `{ ${times(n, (i) => `...f${i}`)} }`, 500],
  ])('allows %s up to %s, and no more', (_name, limit, make, max) => {
    expect(refusalOf(make(max))).toBeUndefined();
    expect(refusalOf(make(max + 1))).toBe(limit);
  });

  it.each([
    ['selections', nest(10_000, '{ a ', '', '}')],
    ['lists', `{ a(b: ${nest(20_000, '[', '1', ']')}) }`],
    ['brackets that never close', `{ a(b: ${'['.repeat(40_000)}`],
  ])('refuses thousands of nested %s before the parser meets them', (_name, text) => {
    expect(() => parseWithinLimits(text, resolveLimits())).toThrow(
      'The document is nested too deeply. The limit is 64 (option limits.maxDepth).',
    );
  });

  it.each([
    ['side by side', doubling(60, (next) => `${next} ${next}`, 'a')],
    ['under aliases', doubling(60, (next) => `x: a { ${next} } y: a { ${next} }`, 'a')],
    ['with no field at the end', doubling(60, (next) => `${next} ${next}`, '...unknown')],
    ['in a cycle', doubling(60, (next) => `${next} ${next}`, '...f0')],
    ['unused', doubling(60, (next) => `${next} ${next}`, 'a').replace('...f0', 'a')],
  ])('refuses fragments that double at each level, %s', (_name, text) => {
    expect(refusalOf(text)).toBe('maxFields');
  });

  it('counts the depth of fields through fragments', () => {
    const text = `${nest(40, '{ a ', '...f', '}')} fragment f on T ${nest(40, '{ a ', '', '}')}`;
    expect(refusalOf(text)).toBe('maxDepth');
  });

  it('counts repeats across the selection sets that merge', () => {
    expect(refusalOf(`{ ${`a { ${'b '.repeat(30)} } `.repeat(20)} }`)).toBe('maxRepeats');
    expect(refusalOf(`{ ${times(20, (i) => `a${i} { ${'b '.repeat(30)} }`)} }`)).toBeUndefined();
  });

  it('counts every operation, and a used fragment only where it is used', () => {
    const limits = { maxFields: 3 };
    expect(refusalOf('query A { a b } query B { a b }', limits)).toBe('maxFields');
    expect(refusalOf('fragment f on T { a b c } { ...f }', limits)).toBeUndefined();
  });

  it('counts both of two fragments with one name', () => {
    const text = `{ ...f } fragment f on T { ${'a '.repeat(600)} } fragment f on T { a }`;
    expect(refusalOf(text)).toBe('maxRepeats');
  });

  it.each([
    ['a cycle', '{ ...a } fragment a on T { x { ...b } } fragment b on T { ...a }'],
    ['an unknown fragment', '{ ...nowhere }'],
    ['brackets in strings and comments', `{ a(b: "${'['.repeat(999)}") } # ${'{'.repeat(999)}`],
    ['the introspection query', getIntrospectionQuery()],
  ])('lets %s through', (_name, text) => {
    expect(refusalOf(text)).toBeUndefined();
  });

  it('holds for a document that comes parsed', () => {
    const document = parse(nest(500, '{ a ', '', '}'));
    expect(limitOf(() => checkDocument(document, resolveLimits()))).toBe('maxDepth');
  });

  it('reports the first syntax error, as the parser alone would', () => {
    expect(() => refusalOf('{ a } } "unterminated')).toThrow('Syntax Error: Unexpected "}".');
  });
});

describe('variables', () => {
  const refusal = (value) => limitOf(() => checkVariables({ value }, resolveLimits()));

  it('allows nesting up to the limit, and no more', () => {
    expect(refusal(JSON.parse(nest(32, '[{"a":', '1', '}]')))).toBeUndefined();
    expect(refusal([JSON.parse(nest(32, '[{"a":', '1', '}]'))])).toBe('maxDepth');
    expect(refusal(JSON.parse(nest(200_000, '[', '', ']')))).toBe('maxDepth');
  });

  it('is not deceived by a key named __proto__ or constructor', () => {
    expect(refusal(JSON.parse(nest(65, '{"__proto__":', '1', '}')))).toBe('maxDepth');
    expect(refusal(JSON.parse(nest(65, '{"constructor":', '1', '}')))).toBe('maxDepth');
  });

  it('does not look inside an instance of a class', () => {
    class Loop {
      self = this;
    }
    expect(refusal({ file: new Loop() })).toBeUndefined();
  });
});

describe('options', () => {
  it('lifts a limit with Infinity, and keeps the default for undefined', () => {
    const text = `{ ${'a '.repeat(600)} }`;
    expect(refusalOf(text, { maxRepeats: Infinity })).toBeUndefined();
    expect(refusalOf(text, { maxRepeats: undefined })).toBe('maxRepeats');
  });

  it.each([
    [{ depth: 5 }, 'limits.depth is not an option. The options are maxBodyBytes, '],
    [{ maxDepth: '5' }, "limits.maxDepth must be a number from 1 up, or Infinity, not '5'."],
    [{ maxDepth: NaN }, 'not NaN'],
    [{ listSizeArguments: 'first' }, 'must be a list of argument names'],
  ])('refuses %j', (limits, message) => {
    expect(() => resolveLimits(limits)).toThrow(message);
  });
});
