import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { ExpressAdapter } from '@nestjs/platform-express';
import { StitchingModule } from 'nestjs-stitching';
import { ApolloStitchingDriver, type ApolloStitchingDriverConfig } from 'nestjs-stitching/apollo';
import { listen, serveSchema } from '../nest/support/apps.js';
import { CatalogModule, reviewsLookups as stitch, reviewsSchema } from '../nest/support/shop.js';

it("stitches a service onto an app's own schema, under Apollo Server", async () => {
  const { url: reviewsUrl } = await serveSchema(reviewsSchema());
  const sources: unknown[] = [];
  const loggingPlugin = {
    requestDidStart: async ({ request }) => void sources.push(request.query),
  };

  // #region app
  @Module({
    imports: [
      CatalogModule,
      GraphQLModule.forRoot<ApolloStitchingDriverConfig>({
        driver: ApolloStitchingDriver, // was ApolloDriver
        autoSchemaFile: true,
        plugins: [loggingPlugin],
      }),
      StitchingModule.forRoot({
        endpoint: false,
        locations: { reviews: { url: reviewsUrl, stitch } },
      }),
    ],
  })
  class AppModule {}
  // #endregion app

  const { post } = await listen({ imports: [AppModule] }, new ExpressAdapter());
  const query = '{ product(id: 1) { name stars } }';
  expect(await post(query)).toEqual({ data: { product: { name: 'Kettle', stars: 5 } } });
  expect(sources).toEqual([query]);
});
