import { Module } from '@nestjs/common';
import { Args, Field, ID, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Stitch } from 'nestjs-stitching';
import { schemaOf } from '../../support/stitch.js';

@ObjectType('Product')
export class Product {
  @Field(() => ID) id!: string;
  @Field() name!: string;
}

@Resolver()
class CatalogResolver {
  @Query(() => [Product])
  products() {
    return [
      { id: '1', name: 'Kettle' },
      { id: '2', name: 'Teapot' },
    ];
  }

  @Stitch({ key: 'id' })
  @Query(() => Product, { nullable: true })
  product(@Args('id', { type: () => ID }) id: string) {
    return this.products().find((product) => product.id === id);
  }
}

@Module({ providers: [CatalogResolver] })
export class CatalogModule {}

@ObjectType('Product')
export class StockedProduct {
  @Field(() => ID) id!: string;
  @Field(() => Int) inStock!: number;
}

@Resolver()
class StockResolver {
  @Query(() => [StockedProduct])
  @Stitch({ key: 'id' })
  stocked(@Args('ids', { type: () => [ID] }) ids: string[]) {
    return ids.map((id) => ({ id, inStock: Number(id) * 10 }));
  }
}

@Module({ providers: [StockResolver] })
export class StockModule {}

export const reviewsSdl = (fields = '') => `
  type Product { id: ID!, stars: Int ${fields} }
  type Query { reviewed(ids: [ID!]!): [Product]! @stitch(key: "id") }
`;

/** Introspection does not show the directive. */
export const reviewsLookups = [{ fieldName: 'reviewed', key: 'id' }];

export const reviewsSchema = (fields = '', resolvers = {}) =>
  schemaOf(reviewsSdl(fields), {
    Query: { reviewed: (_, { ids }) => ids.map((id) => ({ id, stars: 6 - id })) },
    Product: resolvers,
  });
