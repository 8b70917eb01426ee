import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { ReviewsResolver } from './reviews.resolver.js';
import { typeDefs } from './reviews.schema.js';

/** An ordinary GraphQL service, which knows nothing of stitching. */
@Module({
  imports: [
    GraphQLModule.forRoot<ApolloDriverConfig>({
      driver: ApolloDriver,
      typeDefs,
      // The shop reads the schema at bootstrap, also in production.
      introspection: true,
    }),
  ],
  providers: [ReviewsResolver],
})
export class ReviewsServiceModule {}
