import { Args, ID, Int, Mutation, Query, Resolver, Subscription } from '@nestjs/graphql';
import { Stitch } from 'nestjs-stitching';
import { StockService } from './stock.service.js';
import { StockedProduct } from './stocked-product.model.js';

@Resolver(() => StockedProduct)
export class StockResolver {
  constructor(private readonly stock: StockService) {}

  @Stitch({ key: 'id', internal: true })
  @Query(() => [StockedProduct])
  stockedProducts(@Args('ids', { type: () => [ID] }) ids: string[]): StockedProduct[] {
    return ids.map((id) => this.stock.find(id));
  }

  @Mutation(() => StockedProduct)
  restock(
    @Args('id', { type: () => ID }) id: string,
    @Args('quantity', { type: () => Int }) quantity: number,
  ): StockedProduct {
    return this.stock.restock(id, quantity);
  }

  // Each event is joined, so a subscriber may ask for a product's name and reviews too.
  @Subscription(() => StockedProduct, { resolve: ([product]: StockedProduct[]) => product })
  stockChanged(): AsyncIterable<StockedProduct[]> {
    return this.stock.changes();
  }
}
