import { Module } from '@nestjs/common';
import { Args, ID, Query, Resolver } from '@nestjs/graphql';
import { Stitch } from 'nestjs-stitching';
import { StockedProduct } from './stocked-product.model.js';

@Resolver(() => StockedProduct)
class StockResolver {
  @Stitch({ key: 'id' })
  @Query(() => [StockedProduct], { nullable: 'items' })
  stockedProducts(@Args('ids', { type: () => [ID] }) ids: string[]): StockedProduct[] {
    return ids.map((id) => ({ id, inStock: 3 }));
  }
}

@Module({ providers: [StockResolver] })
export class StockModule {}
