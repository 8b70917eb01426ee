import { GraphQLError, getIntrospectionQuery, responsePathAsArray, versionInfo } from 'graphql';
import { sameHot } from './compare.js';
import { schemaWith } from './schema.js';

const fail = (message) => {
  throw new Error(message);
};
const later = (value) => new Promise((resolve) => setImmediate(resolve, value));
const messages = ({ errors }) => errors.map(({ message }) => message);

/** A schema whose `item` is the given value. */
const itemOf = (fields, value, members = {}, more = '') =>
  schemaWith(`type Query { item: Item } type Item { ${fields} } ${more}`, {
    Query: { item: () => (typeof value === 'function' ? value() : value) },
    ...members,
  });

(versionInfo.major === 16 ? describe : describe.skip)('a compiled operation', () => {
  it('calls a method, with its object, arguments, context and info', async () => {
    class Item {
      name = 'pen';
      loud(_args, context, info) {
        context.log.push(info.fieldName);
        return this.name.toUpperCase();
      }
      repeat({ times }) {
        return this.name.repeat(times);
      }
    }
    const schema = itemOf('loud: String, repeat(times: Int = 2): String', new Item());
    expect(await sameHot(schema, '{ item { loud repeat } }')).toEqual({
      data: { item: { loud: 'PEN', repeat: 'penpen' } },
      log: ['loud'],
    });
  });

  it('awaits a property that is a promise or any thenable', async () => {
    const schema = itemOf('name: String, next: Item, tags: [String]', () => ({
      name: later('pen'),
      next: { then: (...handlers) => later({ name: 'ink' }).then(...handlers) },
      tags: later([later('a'), 'b']),
    }));
    const { data } = await sameHot(schema, '{ item { name next { name } tags } }');
    expect(data).toEqual({ item: { name: 'pen', next: { name: 'ink' }, tags: ['a', 'b'] } });
  });

  it('reports a getter that throws at its own field', async () => {
    const item = {
      id: 1,
      get name() {
        return fail('not loaded');
      },
    };
    const schema = itemOf('id: ID, name: String', () => later(item));
    expect(await sameHot(schema, '{ item { name id } }')).toMatchObject({
      data: { item: { name: null, id: '1' } },
      errors: [{ message: 'not loaded', path: ['item', 'name'] }],
    });
  });

  it('reads no property of a value that is not an object', async () => {
    const { data } = await sameHot(itemOf('length: Int', 'text'), '{ item { length } }');
    expect(data).toEqual({ item: { length: null } });
  });

  it.each([
    ['String', [1, true, {}, NaN, '']],
    ['ID', [7, 1.5, { toJSON: () => 'x' }]],
    ['Int', ['3', 2 ** 31, 1.5, -0, true, 10n]],
    ['Float', ['1.5', Infinity, NaN, 3]],
    ['Boolean', [0, 'yes', false]],
  ])('serialises a %s, or says why not', async (type, values) => {
    const schema = schemaWith(`type Query { all: [Item] } type Item { value: ${type} }`, {
      Query: { all: () => values.map((value) => ({ value })) },
    });
    expect((await sameHot(schema, '{ all { value } }')).errors).not.toHaveLength(0);
  });

  it('takes any iterable as a list, with promises and errors in it', async () => {
    const schema = itemOf('set: [Int], lazy: [Int], mixed: [Int], text: [String]', () => ({
      set: new Set([1, 2]),
      lazy: [3, 4].values(),
      mixed: [Promise.reject(new Error('rejected')), 2, new Error('returned'), later(4)],
      text: 'abc',
    }));
    const { data } = await sameHot(schema, '{ item { set lazy mixed text } }');
    expect(data.item).toEqual({ set: [1, 2], lazy: [3, 4], mixed: [null, 2, null, 4], text: null });
  });

  it('keeps what was thrown, whatever it was', async () => {
    const thrown = {
      a: new GraphQLError('no', { extensions: { code: 'NO' } }),
      b: 'text',
      c: undefined,
    };
    const raise = (_item, _args, _context, { fieldName }) => {
      throw thrown[fieldName];
    };
    const schema = itemOf('a: Int, b: Int, c: Int', {}, { Item: { a: raise, b: raise, c: raise } });
    const { errors } = await sameHot(schema, '{ item { a b c } }');
    expect(errors).toMatchObject([{ extensions: { code: 'NO' } }, {}, {}]);
  });

  it('bubbles a null to the nearest place that may hold one', async () => {
    const schema = itemOf('parts: [Item!], id: ID!', () => ({
      id: 1,
      parts: [{ id: 2 }, { id: later(null) }],
    }));
    expect(await sameHot(schema, '{ item { id parts { id } } }')).toMatchObject({
      data: { item: { id: '1', parts: null } },
      errors: [{ path: ['item', 'parts', 1, 'id'] }],
    });
  });

  it('maps enums and custom scalars both ways', async () => {
    const schema = schemaWith(
      `scalar Day enum Size { S L } input In { size: Size = S, days: [Day!] }
       type Query { size(in: In): Size, day(in: In): Day, none: Day }`,
      {
        Day: {
          $: {
            parseValue: (text) => new Date(text),
            parseLiteral: ({ value }) => new Date(value),
            serialize: (date) => date.toISOString?.().slice(0, 10),
          },
        },
        Query: { size: (_, a) => a.in.size, day: (_, a) => a.in.days[0], none: () => ({ a: [1] }) },
      },
    );
    schema.getType('Size').getValue('L').value = 0;
    const result = await sameHot(
      schema,
      'query ($in: In) { size(in: $in) day(in: $in) fixed: day(in: { days: "2020-02-02" }) none }',
      { in: { size: 'L', days: '2024-05-06' } },
    );
    expect(result.data).toEqual({ size: 'L', day: '2024-05-06', fixed: '2020-02-02', none: null });
  });

  describe('with variables', () => {
    const schema = schemaWith(
      `input Filter { id: ID!, size: Int = 3, not: Filter } input One @oneOf { a: Int, b: Int }
       type Query { echo(ids: [ID!], n: Int! = 1, m: Int = 2, filter: Filter, one: One): String }`,
      { Query: { echo: (_, args, __, info) => JSON.stringify([args, info.variableValues]) } },
    );
    const query = `query ($ids: [ID!], $n: Int, $toString: Int = 9, $filter: Filter, $one: One) {
      a: echo(ids: $ids, n: $n, m: $toString, filter: $filter, one: $one)
      b: echo(filter: { id: 1, size: $n }, m: null)
      c: echo(m: $toString, n: 4)
    }`;

    it.each([
      {},
      { ids: [1, 'b'], n: 0, toString: 5 },
      { ids: 'one', toString: null },
      { ids: new Set(['a']), n: undefined },
      { ids: [null] },
      { n: null },
      { n: 'x', ids: [{}] },
      { filter: { id: 1, not: { id: 2, size: null } } },
      { filter: { size: 1 } },
      { filter: { id: 1, extra: 1 } },
      { filter: [] },
      { one: { a: 1 } },
      { one: { a: 1, b: 2 } },
    ])('coerces or refuses %j', async (variables) => {
      const { data, errors } = await sameHot(schema, query, variables);
      expect(data?.c ?? errors[0].message).toMatch(/"n":4|^Variable "\$/);
    });

    it('refuses a required one that is missing', async () => {
      const result = await sameHot(schema, 'query ($n: Int!) { echo(n: $n) }');
      expect(messages(result)).toEqual(['Variable "$n" of required type "Int!" was not provided.']);
    });
  });

  describe('with abstract types', () => {
    const sdl = `interface Pet { name: String } type Cat implements Pet { name: String, lives: Int }
      type Dog implements Pet { name: String } type Query { home: Home } type Home { pets: [Pet] }`;
    const query = '{ home { pets { __typename name ... on Cat { lives } } } }';
    const home = (pets) => ({ home: () => ({ pets }) });

    it.each([
      ['at once', (value) => value],
      ['later', later],
    ])('follows a resolveType that answers %s, rightly or not', async (_, answer) => {
      const kinds = ['Cat', 'Dog', undefined, 5, 'Fish', 'Pet', 'Home', 'throw'];
      const resolveType = ({ kind }, context, info) => {
        context.log.push(info.fieldName);
        return kind === 'throw' ? fail('thrown') : answer(kind);
      };
      const pets = kinds.map((kind) => ({ kind, lives: 9 }));
      const result = await sameHot(
        schemaWith(sdl, { Query: home(pets), Pet: { $: { resolveType } } }),
        query,
      );
      expect(result.data.home.pets[0]).toEqual({ __typename: 'Cat', name: null, lives: 9 });
      expect(result.errors).toHaveLength(6);
    });

    it.each([
      ['at once', (value) => value],
      ['later', later],
    ])('follows __typename, and an isTypeOf that answers %s', async (_, answer) => {
      const schema = schemaWith(sdl, {
        Query: home([{ lives: 9 }, { __typename: 'Dog' }, { __typename: 'Cat' }, {}]),
        Cat: {
          $: { isTypeOf: (pet, { log }, info) => answer(log.push(info.path) && 'lives' in pet) },
        },
      });
      const { data } = await sameHot(schema, query);
      expect(data.home.pets.map((pet) => pet?.__typename)).toEqual([
        'Cat',
        'Dog',
        undefined,
        undefined,
      ]);
    });
  });

  it('gives resolvers the same info', async () => {
    const name = (_item, _args, { log }, info) =>
      log.push(info) && responsePathAsArray(info.path).join();
    const schema = itemOf('name: String, parts: [Item]', { parts: [{}] }, { Item: { name } });
    const query = 'query Q { item { parts { n: name ...F } } } fragment F on Item { n: name }';
    expect((await sameHot(schema, query)).data.item.parts).toEqual([{ n: 'item,parts,0,n' }]);
  });

  it('takes any alias, and literal conditions', async () => {
    const query = `{ item { __proto__: id constructor: id source: id then: id
      a: id @skip(if: true) ... @include(if: false) { b: id } } empty: item { id @skip(if: true) } }`;
    const { data } = await sameHot(itemOf('id: Int', { id: 1 }), query);
    expect(Object.keys(data.item)).toEqual(['__proto__', 'constructor', 'source', 'then']);
    expect(data.empty).toEqual({});
  });

  it('answers a selection too wide to generate code for', async () => {
    const fields = Array.from({ length: 300 }, (_, index) => `f${index}: id`).join(' ');
    const { data } = await sameHot(itemOf('id: Int', { id: 1 }), `{ item { ${fields} } }`);
    expect(Object.keys(data.item)).toHaveLength(300);
  });

  it('runs mutations in order, and none after one that nulls the result', async () => {
    const step = async (_, { n }, { log }) => {
      log.push(`start ${n}`);
      log.push(await later(`end ${n}`));
      return n === 2 ? null : n;
    };
    const schema = schemaWith('type Query { a: Int } type Mutation { step(n: Int): Int! }', {
      Mutation: { step },
    });
    const result = await sameHot(schema, 'mutation { a: step(n: 1) b: step(n: 2) c: step(n: 3) }');
    expect(result).toMatchObject({ data: null, log: ['start 1', 'end 1', 'start 2', 'end 2'] });
  });

  it('answers introspection', async () => {
    const { data } = await sameHot(itemOf('id: ID', {}), getIntrospectionQuery());
    expect(data.__schema.queryType.name).toBe('Query');
  });

  it('agrees on 500 random operations over data that misbehaves at random', async () => {
    const fields = `n: Int, s: String!, o: Node, r: Node!, l: [Node], m: [[Node!]], u: Any, us: [Any!]!`;
    const sdl = `type Query { ${fields} } type Mutation { ${fields} } type Node { ${fields} }
      type Other { ${fields} } union Any = Node | Other`;
    const names = ['n', 's', 'o', 'r', 'l', 'm', 'u', 'us'];
    let withErrors = 0;
    for (let seed = 1; seed <= 500; seed++) {
      const resolvers = Object.fromEntries(
        names.map((name) => [
          name,
          (source, _args, { log }, { path }) => {
            log.push(responsePathAsArray(path).join());
            return valueOf(name, `${source?.id ?? seed}.${name}`);
          },
        ]),
      );
      const schema = schemaWith(sdl, { Query: resolvers, Mutation: resolvers, Other: resolvers });
      const random = randomFrom(`${seed}`);
      const select = (depth) =>
        Array.from({ length: 1 + random(3) }, () => {
          const name = names[random(depth > 0 ? names.length : 2)];
          const field = `${name}${random(2)}: ${name}`;
          if (name === 'n' || name === 's') return field;
          if (!name.startsWith('u')) return `${field} { ${select(depth - 1)} }`;
          return `${field} { ... on Node { ${select(depth - 1)} } ... on Other { ${select(depth - 1)} } }`;
        }).join(' ');
      const result = await sameHot(schema, `${random(4) ? 'query' : 'mutation'} { ${select(4)} }`);
      if (result.errors) withErrors++;
    }
    expect(withErrors).toBeGreaterThan(100);
    expect(withErrors).toBeLessThan(450);
  });
});

/** Numbers below a bound, the same for the same text. */
function randomFrom(text) {
  let state = [...text].reduce(
    (hash, c) => Math.imul(hash ^ c.charCodeAt(0), 16777619),
    2166136261,
  );
  return (bound) => {
    state = (Math.imul(state ^ (state >>> 15), 2246822519) + 1) | 0;
    return (state >>> 8) % bound;
  };
}

/**
 * A field's value at a place: mostly right, at times null, an error or a promise. Only nullable
 * items and direct fields are late, since graphql-js 16 drops the rejection of a late item when a
 * later item of the same list throws at once.
 */
function valueOf(name, id) {
  const random = randomFrom(id);
  const node = (at, names = ['n', 's', 'o', 'r', 'l', 'm', 'u', 'us']) =>
    Object.defineProperties(
      { id: at, __typename: random(2) ? 'Node' : 'Other' },
      Object.fromEntries(names.map((key) => [key, { get: () => valueOf(key, `${at}.${key}`) }])),
    );
  const fate = random(40);
  if (fate === 0) return null;
  if (fate === 1) return new Error(`returned ${id}`);
  if (fate === 2) return fail(`thrown ${id}`);
  if (fate === 3) return Promise.reject(new Error(`rejected ${id}`));
  const value =
    {
      n: () => random(9),
      s: () => id,
      l: () => [node(`${id}0`), Promise.resolve(node(`${id}1`)), null],
      m: () => [[node(`${id}0`)], [random(4) ? node(`${id}1`) : null]],
      us: () =>
        [node(`${id}0`), Promise.resolve(node(`${id}1`))].map((item) => Promise.resolve(item)),
    }[name]?.() ?? node(id);
  if (fate < 12) return Promise.resolve(value);
  return fate < 16 ? Promise.resolve(value).then((same) => Promise.resolve(same)) : value;
}
