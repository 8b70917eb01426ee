import { execute } from 'graphql';
import { fail, shop } from '../../support/shop.js';
import { schemaOf, stitch } from '../../support/stitch.js';

/** A location that answers only once `open` is called. */
function gated(schema) {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  const executable = async ({ document, variables }) => {
    await opened;
    return execute({ schema, document, variableValues: variables });
  };
  return { location: { schema, executable }, open };
}

describe('generations', () => {
  it('have one call per location', async () => {
    const later = (value) => () => Promise.resolve().then(() => value);
    const graph = stitch(shop({ reviews: { Query: { latest: later({ product: { id: '2' } }) } } }));
    await graph.run('{ product(id: 1) { stock } products { name } latest { product { bin } } }');
    expect(graph.calls).toEqual(['catalog', 'reviews', 'warehouse']);
  });

  it('hold no step back for a location that it does not need', async () => {
    const slow = gated(shop().reviews);
    const stock = () => (slow.open(), 7);
    const graph = stitch({
      ...shop({ warehouse: { Product: { stock } } }),
      reviews: slow.location,
    });
    expect(await graph.run('{ latest { body } product(id: 1) { stock } }')).toEqual({
      data: { latest: { body: 'Fine' }, product: { stock: 7 } },
    });
  });

  it('stop when the request is cancelled', async () => {
    const controller = new AbortController();
    const graph = stitch(
      shop({ catalog: { Product: { name: () => (controller.abort(), 'Last') } } }),
    );
    const result = await graph.run(
      '{ product(id: 1) { name stock } }',
      {},
      { signal: controller.signal },
    );
    expect(result.errors).toMatchObject([{ extensions: { code: 'REQUEST_CANCELLED' } }]);
    expect([graph.calls, graph.logs]).toEqual([['catalog'], []]);
  });
});

describe('mutations', () => {
  function counters() {
    let count = 0;
    return stitch({
      writer: schemaOf(
        `type Counter { id: ID! }
         type Query { up: Int }
         type Mutation { add: Counter  bump: Int  broken: Int!  lost: Counter! }`,
        {
          Mutation: {
            add: () => (count++, { id: 'c' }),
            bump: () => ++count,
            broken: fail('No'),
            lost: () => ({ id: 'gone' }),
          },
        },
      ),
      reader: schemaOf(
        `type Counter { id: ID!  count: Int! }
         type Query { counter(id: ID!): Counter @stitch(key: "id") }
         type Mutation { double: Int }`,
        {
          Query: { counter: async (_, { id }) => (id === 'c' ? { count } : null) },
          Mutation: { double: () => (count *= 2) },
        },
      ),
    });
  }

  it('finish all their joins before the next starts', async () => {
    const graph = counters();
    expect((await graph.run('mutation { a: add { count } b: add { count } double }')).data).toEqual(
      {
        a: { count: 1 },
        b: { count: 2 },
        double: 4,
      },
    );
    expect(graph.calls).toEqual(['writer', 'reader', 'writer', 'reader', 'reader']);
  });

  it('share a call with neighbours when no join lies between', async () => {
    const graph = counters();
    expect((await graph.run('mutation { a: bump b: bump double c: bump }')).data).toEqual({
      a: 1,
      b: 2,
      double: 4,
      c: 5,
    });
    expect(graph.calls).toEqual(['writer', 'reader', 'writer']);
  });

  it.each([
    ['broken', ['writer']],
    ['lost { count }', ['writer', 'reader']],
  ])('end at %s, whose null takes all data', async (field, calls) => {
    const graph = counters();
    const { data, errors } = await graph.run(`mutation { ${field} double bump }`);
    expect([data, errors.length, graph.calls]).toEqual([null, 1, calls]);
  });
});

describe('subscriptions', () => {
  function ticking(subscribe, overrides?) {
    const events = schemaOf(
      'type Product { id: ID! } type Subscription { sold: Product } type Query { up: Int }',
      {
        Subscription: { sold: { subscribe, resolve: (event) => event } },
      },
    );
    return stitch({ ...shop(overrides), events }).client.subscribe({
      query: 'subscription { sold { stock } }',
    });
  }

  it('join each event afresh', async () => {
    let stock = 2;
    const stream = await ticking(
      async function* () {
        yield* [{ id: '1' }, { id: '1' }];
      },
      { warehouse: { Product: { stock: () => stock-- } } },
    );
    const results = [];
    for await (const result of stream) results.push(result);
    expect(results).toEqual([{ data: { sold: { stock: 2 } } }, { data: { sold: { stock: 1 } } }]);
  });

  it('release their source while waiting for an event', async () => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    const source = {
      [Symbol.asyncIterator]: () => source,
      next: () => new Promise(() => {}),
      return: async () => (release('released'), { done: true }),
    };
    const stream = await ticking(() => source);
    const pending = stream.next();
    await new Promise(setImmediate);
    await stream.return();
    expect([await pending, await released]).toEqual([{ done: true, value: undefined }, 'released']);
  });

  it('give errors and no data when the source refuses', async () => {
    expect(JSON.parse(JSON.stringify(await ticking(fail('Not you'))))).toEqual({
      errors: [{ message: 'Not you', path: ['sold'] }],
    });
  });

  it('end with an error when the source breaks', async () => {
    const stream = await ticking(async function* () {
      yield { id: '1' };
      throw new Error('Broke');
    });
    await stream.next();
    expect((await stream.next()).value.errors).toMatchObject([{ message: 'Broke' }]);
    expect((await stream.next()).done).toBe(true);
  });
});
