import { Module } from '@nestjs/common';
import { Args, ID, Query, Resolver } from '@nestjs/graphql';
import { Stitch } from 'nestjs-stitching';
import { Money, MoneyScalar } from './money.scalar.js';
import { Product } from './product.model.js';

const PRODUCTS: Product[] = [
  { id: '1', name: 'Kettle', price: new Money(2450) },
  { id: '2', name: 'Stove', price: new Money(39900) },
];

@Resolver(() => Product)
class CatalogResolver {
  @Query(() => [Product])
  products(@Args('under', { type: () => Money }) under: Money): Product[] {
    return PRODUCTS.filter(({ price }) => price.cents < under.cents);
  }

  @Stitch({ key: 'id' })
  @Query(() => Product, { nullable: true })
  product(@Args('id', { type: () => ID }) id: string): Product | undefined {
    return PRODUCTS.find((product) => product.id === id);
  }
}

@Module({ providers: [CatalogResolver, MoneyScalar] })
export class CatalogModule {}
