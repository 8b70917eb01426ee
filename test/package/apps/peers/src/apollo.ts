import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { ApolloStitchingDriver, type ApolloStitchingDriverConfig } from 'nestjs-stitching/apollo';
import { AppModule } from './app.module.js';
import { ask } from './ask.js';

@Module({
  imports: [
    AppModule,
    GraphQLModule.forRoot<ApolloStitchingDriverConfig>({ driver: ApolloStitchingDriver }),
  ],
})
class ApolloModule {}

void NestFactory.create(ApolloModule, { logger: ['error', 'warn'] })
  .then(ask)
  .then(console.log);
