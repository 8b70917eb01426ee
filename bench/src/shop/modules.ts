// The shop as four code-first Nest modules.
import { Module, type Type } from '@nestjs/common';
import { Args, Field, ID, Int, ObjectType, Parent, Query } from '@nestjs/graphql';
import { ResolveField, Resolver } from '@nestjs/graphql';
import { Stitch } from '../../../src/nest/decorators/stitch.decorator.js';
import { reference, shop, type Keyed, type ReviewRow } from './data.js';

const Ids = () => Args('ids', { type: () => [ID] });
const Count = (name: string) => Args(name, { type: () => Int });

@ObjectType()
class User {
  @Field(() => ID) id: string;
  @Field(() => String) name: string;
}

@ObjectType()
class Product {
  @Field(() => ID) id: string;
  @Field(() => String) name: string;
  @Field(() => Int) price: number;
}

@ObjectType()
class Review {
  @Field(() => ID) id: string;
  @Field(() => String) body: string;
  @Field(() => Int) rating: number;
}

@Resolver(() => User)
class AccountsResolver {
  @Query(() => [User])
  users(@Count('from') from: number, @Count('first') first: number) {
    return shop.users(from, first);
  }

  @Stitch({ key: 'id' })
  @Query(() => [User], { nullable: 'items' })
  usersById(@Ids() ids: string[]) {
    return ids.map(shop.user);
  }
}

@Resolver(() => Product)
class CatalogResolver {
  @Query(() => Product, { nullable: true })
  product(@Args('id', { type: () => ID }) id: string) {
    return shop.product(id);
  }

  @Query(() => [Product])
  products(@Count('from') from: number, @Count('first') first: number) {
    return shop.products(from, first);
  }

  @Stitch({ key: 'id' })
  @Query(() => [Product], { nullable: 'items' })
  productsById(@Ids() ids: string[]) {
    return ids.map(shop.product);
  }
}

function stockResolver(StockedProduct: Type): Type {
  @Resolver(() => StockedProduct)
  class StockResolver {
    @Stitch({ key: 'id' })
    @Query(() => [StockedProduct], { nullable: 'items' })
    stockedProducts(@Ids() ids: string[]) {
      return ids.map(reference);
    }

    @ResolveField(() => Boolean)
    inStock(@Parent() product: Keyed) {
      return shop.quantity(product) > 0;
    }

    @ResolveField(() => Int)
    quantity(@Parent() product: Keyed) {
      return shop.quantity(product);
    }
  }
  return StockResolver;
}

function reviewsResolvers(Author: Type, ReviewedProduct: Type): Type[] {
  // In one app, a review leads straight to the rows that a gateway must look up.
  const findUser = Author === User ? shop.user : reference;
  const findProduct = ReviewedProduct === Product ? shop.product : reference;

  @Resolver(() => Review)
  class ReviewResolver {
    @ResolveField(() => Author)
    author(@Parent() review: ReviewRow) {
      return findUser(review.authorId);
    }

    @ResolveField(() => ReviewedProduct)
    product(@Parent() review: ReviewRow) {
      return findProduct(review.productId);
    }
  }

  @Resolver(() => Author)
  class AuthorResolver {
    @Stitch({ key: 'id' })
    @Query(() => [Author], { nullable: 'items' })
    authors(@Ids() ids: string[]) {
      return ids.map(reference);
    }

    @ResolveField(() => [Review])
    reviews(@Parent() user: Keyed) {
      return shop.reviewsOfUser(user);
    }
  }

  @Resolver(() => ReviewedProduct)
  class ReviewedProductResolver {
    @Stitch({ key: 'id' })
    @Query(() => [ReviewedProduct], { nullable: 'items' })
    reviewedProducts(@Ids() ids: string[]) {
      return ids.map(reference);
    }

    @ResolveField(() => [Review])
    reviews(@Parent() product: Keyed) {
      return shop.reviewsOfProduct(product);
    }

    @ResolveField(() => Int)
    reviewCount(@Parent() product: Keyed) {
      return shop.reviewsOfProduct(product).length;
    }
  }
  return [ReviewResolver, AuthorResolver, ReviewedProductResolver];
}

/** The same resolvers either way. Split, each module has its own class for a type that it extends. */
export function shopModules({ split }: { split: boolean }): Record<string, Type> {
  const extended = (type: Type) => (split ? keyOnly(type.name) : type);
  return {
    accounts: moduleOf([AccountsResolver]),
    catalog: moduleOf([CatalogResolver]),
    stock: moduleOf([stockResolver(extended(Product))]),
    reviews: moduleOf(reviewsResolvers(extended(User), extended(Product))),
  };
}

function keyOnly(name: string): Type {
  @ObjectType(name)
  class Reference {
    @Field(() => ID) id: string;
  }
  return Reference;
}

function moduleOf(providers: Type[]): Type {
  @Module({ providers })
  class FeatureModule {}
  return FeatureModule;
}
