import { Module } from '@nestjs/common';
import { StitchingModule } from 'nestjs-stitching';
import { CatalogModule } from './catalog/catalog.module.js';
import { sampleQuery } from './sample-query.js';
import { StockModule } from './stock/stock.module.js';

@Module({
  imports: [
    CatalogModule,
    StockModule,
    StitchingModule.forRoot({
      locations: {
        catalog: { module: CatalogModule },
        stock: { module: StockModule },
        reviews: {
          // A factory, so that the address is read at bootstrap. It could inject a ConfigService.
          useFactory: () => ({
            url: process.env.REVIEWS_URL ?? 'http://127.0.0.1:4001/graphql',
            forwardHeaders: ['authorization'],
            // Introspection does not show directives, so the lookup is named here.
            stitch: [{ fieldName: 'reviewedProducts', key: 'id', internal: true }],
          }),
        },
      },
      subscriptions: true,
      graphiql: { defaultQuery: sampleQuery },
    }),
  ],
})
export class AppModule {}
