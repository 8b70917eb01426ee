import { Injectable, Module } from '@nestjs/common';
import { Args, Field, ID, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import type { GraphQLError } from 'graphql';
import { Stitch, StitchingModule, StitchingService, type ErrorHook } from 'nestjs-stitching';
import { boot, moduleOf, serveSchema } from '../nest/support/apps.js';
import { CatalogModule, reviewsSchema } from '../nest/support/shop.js';

// #region resolver
@ObjectType('Product')
class StockedProduct {
  @Field(() => ID) id!: string;
  @Field(() => Int) inStock!: number;
}

@Resolver(() => StockedProduct)
class StockResolver {
  @Stitch({ key: 'id' })
  @Query(() => [StockedProduct], { nullable: 'items' })
  stockedProducts(@Args('ids', { type: () => [ID] }) ids: string[]) {
    return ids.map((id) => ({ id, inStock: 12 }));
  }
}
// #endregion resolver

const StockModule = moduleOf([StockResolver]);

it('stitches modules and a service', async () => {
  const { url: reviewsUrl } = await serveSchema(reviewsSchema());
  // #region app
  @Module({
    imports: [
      CatalogModule,
      StockModule,
      StitchingModule.forRoot({
        locations: {
          catalog: { module: CatalogModule },
          stock: { module: StockModule },
          reviews: { url: reviewsUrl, stitch: [{ fieldName: 'reviewed', key: 'id' }] },
        },
      }),
    ],
  })
  class AppModule {}
  // #endregion app

  const { run } = await boot([AppModule]);
  expect(await run('{ product(id: 1) { name inStock stars } }')).toEqual({
    data: { product: { name: 'Kettle', inStock: 12, stars: 5 } },
  });
});

it('takes options, locations and hooks from providers', async () => {
  const { url } = await serveSchema(reviewsSchema());
  class Config {
    reviewsUrl = url;
  }
  class Reporter {
    reported: string[] = [];
    report(error) {
      this.reported.push(error.message);
    }
  }
  const SettingsModule = moduleOf([Config, Reporter], { exports: [Config, Reporter] });

  // #region injection
  @Injectable()
  class ReportErrors implements ErrorHook {
    constructor(private readonly reporter: Reporter) {}

    onError(error: GraphQLError) {
      this.reporter.report(error.originalError ?? error);
    }
  }

  const stitching = StitchingModule.forRoot({
    imports: [SettingsModule],
    errorHooks: [ReportErrors],
    locations: {
      catalog: { module: CatalogModule },
      reviews: {
        inject: [Config],
        useFactory: (config: Config) => ({
          url: config.reviewsUrl,
          stitch: [{ fieldName: 'reviewed', key: 'id' }],
        }),
      },
    },
  });
  // #endregion injection

  const { run, app } = await boot([CatalogModule, stitching]);
  expect(await run('{ product(id: 1) { stars } }')).toEqual({ data: { product: { stars: 5 } } });
  await run('{ nothing }');
  expect(app.get(Reporter).reported).toEqual([expect.stringContaining('"nothing"')]);
});

it('runs operations through the service', async () => {
  // #region service
  @Injectable()
  class Labels {
    constructor(private readonly stitching: StitchingService) {}

    async forProduct(id: string) {
      const query = 'query ($id: ID!) { product(id: $id) { name inStock } }';
      const { data, errors } = await this.stitching.execute({ query, variables: { id } });
      if (errors) throw errors[0];
      return data?.product;
    }
  }
  // #endregion service

  const locations = { catalog: { module: CatalogModule }, stock: { module: StockModule } };
  const { app } = await boot([
    CatalogModule,
    StockModule,
    moduleOf([Labels]),
    StitchingModule.forRoot({ locations }),
  ]);
  expect(await app.get(Labels).forProduct('2')).toEqual({ name: 'Teapot', inStock: 12 });
});
