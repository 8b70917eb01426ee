import { Module } from '@nestjs/common';
import { StitchingModule, type StitchingModuleOptions } from 'nestjs-stitching';
import { CatalogModule } from './catalog.module.js';
import { StockModule } from './stock.module.js';

@Module({
  imports: [
    CatalogModule,
    StockModule,
    StitchingModule.forRoot({
      locations: {
        catalog: { module: CatalogModule },
        stock: { module: StockModule, federation: process.env.AS_SUBGRAPH ? 1 : false },
        reviews: {
          url: process.env.REVIEWS_URL!,
          stitch: [{ fieldName: 'reviewedProducts', key: 'id' }],
        },
      },
      ...(JSON.parse(process.env.MORE_OPTIONS!) as StitchingModuleOptions),
    }),
  ],
})
export class AppModule {}
