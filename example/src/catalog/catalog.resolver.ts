import { Args, ID, Query, Resolver } from '@nestjs/graphql';
import { Stitch } from 'nestjs-stitching';
import { CatalogService } from './catalog.service.js';
import { Product } from './product.model.js';

@Resolver(() => Product)
export class CatalogResolver {
  constructor(private readonly catalog: CatalogService) {}

  @Query(() => [Product])
  products(): Product[] {
    return this.catalog.findAll();
  }

  // Results are matched by key, so they may come in any order and leave out misses.
  @Stitch({ key: 'id' })
  @Query(() => [Product])
  productsByIds(@Args('ids', { type: () => [ID] }) ids: string[]): Product[] {
    return this.catalog.findByIds(ids);
  }
}
