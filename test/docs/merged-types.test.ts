import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { Args, Field, ID, InputType, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Computed, Stitch } from 'nestjs-stitching';
import { bootGraph } from '../nest/support/apps.js';
import { schemaOf, stitch } from '../support/stitch.js';

const products = [
  { id: '1', name: 'Kettle', weight: 900 },
  { id: '2', name: 'Mug', weight: 300 },
];

const catalog = schemaOf(
  `
  # #region catalog
  type Product {
    id: ID!
    name: String!
    weight: Int!
  }

  type Query {
    featured: [Product!]!
    product(id: ID!): Product @stitch(key: "id")
  }
  # #endregion catalog
  `,
  {
    Query: {
      featured: () => products,
      product: (_, { id }) => products.find((product) => product.id === id),
    },
  },
);

// #region stock
@ObjectType('Product')
class StockedProduct {
  @Field(() => ID)
  id: string;

  @Field(() => Int)
  inStock: number;
}

@Resolver(() => StockedProduct)
class StockResolver {
  @Stitch({ key: 'id' })
  @Query(() => [StockedProduct], { nullable: 'items' })
  stockedProducts(@Args('ids', { type: () => [ID] }) ids: string[]) {
    return ids.map((id) => ({ id, inStock: countStock(id) }));
  }
}
// #endregion stock

const countStock = (id) => Number(id) * 10;

@Module({ providers: [StockResolver] })
class StockModule {}

// #region computed
@ObjectType('Product')
class ShippedProduct {
  @Field(() => ID)
  id: string;

  @Computed('weight')
  @Field(() => Int, { nullable: true })
  postage?: number;
}

@InputType()
class Parcel {
  @Field(() => ID)
  id: string;

  @Field(() => Int, { nullable: true })
  weight?: number;
}

@Resolver()
class ShippingResolver {
  @Stitch({ key: 'id', arguments: 'parcels: { id: $.id, weight: $.weight }', internal: true })
  @Query(() => [ShippedProduct])
  shipped(@Args('parcels', { type: () => [Parcel] }) parcels: Parcel[]) {
    return parcels.map(({ id, weight }) => ({ id, postage: weight && Math.ceil(weight / 500) }));
  }
}
// #endregion computed

@Module({ providers: [ShippingResolver] })
class ShippingModule {}

describe('docs/merged-types.md', () => {
  it('joins a module to a schema', async () => {
    const { run } = await bootGraph({
      catalog: { schema: catalog },
      stock: { module: StockModule },
    });
    expect(await run('{ featured { name inStock } }')).toEqual({
      data: {
        featured: [
          { name: 'Kettle', inStock: 10 },
          { name: 'Mug', inStock: 20 },
        ],
      },
    });
  });

  it('computes a field from those of another location', async () => {
    const { run } = await bootGraph({
      catalog: { schema: catalog },
      shipping: { module: ShippingModule },
    });
    expect(await run('{ featured { postage } }')).toEqual({
      data: { featured: [{ postage: 2 }, { postage: 1 }] },
    });
  });

  it('takes lookups as options', async () => {
    const schema = schemaOf(
      'type Product { id: ID!, stars: Int } type Query { rated(ids: [ID!]!): [Product] }',
      { Query: { rated: (_, { ids }) => ids.map((id) => ({ id, stars: 6 - id })) } },
    );
    const graph = stitch({
      catalog,
      // #region static
      reviews: { schema, stitch: [{ fieldName: 'rated', key: 'id', internal: true }] },
      // #endregion static
    });
    expect(await graph.run('{ product(id: 2) { stars } }')).toEqual({
      data: { product: { stars: 4 } },
    });
  });

  it('builds arguments from a template', async () => {
    const warehouse = schemaOf(
      `
      type Owner { id: ID! }
      type Shelf { owner: Owner!, slot: Int!, label: String }
      input ShelfKey { ownerId: ID!, slot: Int! }
      # #region template
      type Query {
        shelves(keys: [ShelfKey!]!, site: String!): [Shelf]
          @stitch(
            key: "owner { id } slot"
            arguments: "keys: { ownerId: $.owner.id, slot: $.slot }, site: 'main'"
          )
      }
      # #endregion template
      `,
      {
        Query: {
          shelves: (_, { keys, site }) =>
            keys.map(({ ownerId: id, slot }) => ({
              owner: { id },
              slot,
              label: `${site}/${id}/${slot}`,
            })),
        },
      },
    );
    const rentals = schemaOf(
      'type Owner { id: ID! } type Shelf { owner: Owner!, slot: Int! } type Query { mine: Shelf }',
      { Query: { mine: () => ({ owner: { id: 'ann' }, slot: 4 }) } },
    );
    expect(await stitch({ rentals, warehouse }).run('{ mine { label } }')).toEqual({
      data: { mine: { label: 'main/ann/4' } },
    });
  });

  it('serves each member of a union by its own key', async () => {
    const members = 'union Item = Book | Film';
    const prices = schemaOf(
      `
      ${members} type Book { isbn: ID!, price: Int } type Film { id: ID!, price: Int }
      # #region abstract
      type Query {
        item(key: ID!, kind: String!): Item
          @stitch(key: "isbn", typeName: "Book", arguments: "key: $.isbn, kind: $.__typename")
          @stitch(key: "id", typeName: "Film", arguments: "key: $.id, kind: $.__typename")
      }
      # #endregion abstract
      `,
      { Query: { item: (_, { key, kind }) => ({ __typename: kind, price: key.length }) } },
    );
    const shelf = [
      { __typename: 'Book', isbn: '978' },
      { __typename: 'Film', id: 'f' },
    ];
    const library = schemaOf(
      `${members} type Book { isbn: ID! } type Film { id: ID! } type Query { shelf: [Item] }`,
      { Query: { shelf: () => shelf } },
    );
    const query = '{ shelf { ... on Book { price } ... on Film { price } } }';
    expect(await stitch({ library, prices }).run(query)).toEqual({
      data: { shelf: [{ price: 3 }, { price: 1 }] },
    });
  });

  it("finds and joins any location's Node with relay: true", async () => {
    const location = (types, nodes) =>
      schemaOf(`interface Node { id: ID! } ${types} type Query { node(id: ID!): Node }`, {
        Query: { node: (_, { id }) => nodes.find((node) => node.id === id) },
      });
    const graph = stitch(
      {
        users: location('type User implements Node { id: ID!, name: String }', [
          { __typename: 'User', id: 'u1', name: 'Ann' },
        ]),
        posts: location(
          'type User implements Node { id: ID! } type Post implements Node { id: ID!, by: User }',
          [{ __typename: 'Post', id: 'p1', by: { id: 'u1' } }],
        ),
      },
      { composition: { relay: true } },
    );
    const query = `{
      user: node(id: "u1") { ... on User { name } }
      post: node(id: "p1") { ... on Post { by { name } } }
    }`;
    expect(await graph.run(query)).toEqual({
      data: { user: { name: 'Ann' }, post: { by: { name: 'Ann' } } },
    });
  });
});
