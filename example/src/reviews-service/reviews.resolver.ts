import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';

interface Product {
  id: string;
}

interface Review {
  stars: number;
  body: string;
  product: Product;
}

const reviews: Review[] = [
  { stars: 5, body: 'Boils in a minute.', product: { id: '1' } },
  { stars: 3, body: 'Loud.', product: { id: '1' } },
  { stars: 4, body: 'Pours without a drip.', product: { id: '2' } },
];

@Resolver('Product')
export class ReviewsResolver {
  @Query()
  latestReviews(): Review[] {
    return reviews.toReversed();
  }

  @Query()
  reviewedProducts(@Args('ids') ids: string[]): Product[] {
    return ids.map((id) => ({ id }));
  }

  @ResolveField()
  reviews(@Parent() { id }: Product): Review[] {
    return reviews.filter(({ product }) => product.id === id);
  }
}
