import { createTestClient, mockLocation } from 'nestjs-stitching/testing';
import { Test } from '@nestjs/testing';
import { bootGraph } from '../nest/support/apps.js';
import { CatalogModule, reviewsSdl } from '../nest/support/shop.js';

const catalog = { module: CatalogModule };

describe('mockLocation', () => {
  it('makes up a value of every type', async () => {
    const mock = mockLocation(`
      scalar Url
      enum Size { S, M }
      interface Named { name: String }
      type Tag implements Named { id: ID!, name: String }
      type Query { n: Int!, x: Float, on: Boolean, url: Url, size: Size, named: Named, tags: [Tag!]! }`);
    const { run } = await bootGraph({ mock });
    expect(await run('{ n x on url size named { __typename name } tags { id } }')).toEqual({
      data: {
        n: 1,
        x: 1,
        on: true,
        url: 'Query.url',
        size: 'S',
        named: { __typename: 'Tag', name: 'Tag.name' },
        tags: [{ id: '1' }, { id: '2' }],
      },
    });
  });

  const mocks = { Product: { stars: ({ id }) => 6 - Number(id) } };
  it.each([
    ['a list lookup', reviewsSdl(), undefined],
    [
      'a single lookup given in options',
      'type Product { id: ID!, stars: Int } type Query { one(id: ID!, locale: String): Product }',
      [{ fieldName: 'one', key: 'id' }],
    ],
    [
      'a lookup with a template',
      `input By { code: ID!, shop: String } type Product { id: ID!, stars: Int }
       type Query { some(by: [By!]!): [Product]! @stitch(key: "id", arguments: "by: { code: $.id, shop: 'main' }") }`,
      undefined,
    ],
    [
      'a Federation 1 subgraph',
      'extend type Product @key(fields: "id") { id: ID! @external, stars: Int }',
      undefined,
    ],
    [
      'a Federation 2 subgraph',
      `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
       type Product @key(fields: "id") { id: ID!, stars: Int } type Query { count: Int }`,
      undefined,
    ],
  ])('joins through %s', async (_form, sdl, stitch) => {
    const { run } = await bootGraph({ catalog, reviews: mockLocation(sdl, { mocks, stitch }) });
    expect(await run('{ products { name stars } }')).toEqual({
      data: {
        products: [
          { name: 'Kettle', stars: 5 },
          { name: 'Teapot', stars: 4 },
        ],
      },
    });
  });

  it('takes values, partial objects, scalars, errors and events', async () => {
    const mock = mockLocation(
      `scalar Url
       type Tag { name: String, url: Url, rank: Int }
       type Query { tag: Tag, broken: Int }
       type Subscription { tagged: Tag }`,
      {
        mocks: {
          Url: 'https://example.com',
          Tag: { rank: null },
          Query: {
            tag: { name: 'new' },
            broken: () => {
              throw new Error('Broken.');
            },
          },
          Subscription: { tagged: [{ name: 'a' }, { name: 'b' }] },
        },
      },
    );
    const { run, client } = await bootGraph({ mock });
    expect(await run('{ tag { name url rank } broken }')).toMatchObject({
      data: { tag: { name: 'new', url: 'https://example.com', rank: null }, broken: null },
      errors: [{ message: 'Broken.' }],
    });
    const events: unknown[] = [];
    for await (const { data } of await client.subscribe('subscription { tagged { name } }'))
      events.push(data);
    expect(events).toEqual([{ tagged: { name: 'a' } }, { tagged: { name: 'b' } }]);
  });

  it('refuses a mock of nothing', () => {
    expect(() => mockLocation(reviewsSdl(), { mocks: { Prodcut: {} } })).toThrow(
      'mocks.Prodcut is not an object type',
    );
    expect(() => mockLocation(reviewsSdl(), { mocks: { Product: { star: 1 } } })).toThrow(
      'mocks.Product.star is not a field',
    );
  });
});

describe('the test client', () => {
  it('lists the calls that each location received', async () => {
    const { client } = await bootGraph({ catalog, reviews: mockLocation(reviewsSdl()) });
    await client.execute('{ products { stars } }');
    expect(client.calls.map(({ location }) => location)).toEqual(['catalog', 'reviews']);
    expect(client.callsTo('reviews').map(({ variables }) => Object.values(variables))).toEqual([
      [['1', '2']],
    ]);
    expect(() => client.callsTo('review')).toThrow('The graph has catalog, reviews.');

    client.clearCalls();
    expect(client.calls).toEqual([]);
  });

  it('rejects a subscription that is refused', async () => {
    const { client } = await bootGraph({ catalog });
    await expect(client.subscribe('{')).rejects.toThrow('Syntax Error');
  });

  it('needs a graph', async () => {
    await expect(createTestClient(await Test.createTestingModule({}).compile())).rejects.toThrow(
      'imports StitchingModule.forRoot()',
    );
  });
});
