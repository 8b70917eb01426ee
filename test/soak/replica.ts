// One replica of the gateway, in a process of its own.
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Args, Field, ID, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Stitch, StitchingHealthIndicator, StitchingService } from '../../src/index.js';
import { replicaModule } from '../redis/replica.module.js';
import { obey } from './child.js';
import { nameOf } from './facts.js';

const { platform, port, redis, reviews, orders } = JSON.parse(process.argv[2]);

@ObjectType()
class Product {
  @Field(() => ID) id: string;
  @Field(() => String) name: string;
}

@Resolver(() => Product)
class CatalogResolver {
  @Stitch({ key: 'id' })
  @Query(() => [Product], { nullable: 'items' })
  products(@Args('ids', { type: () => [ID] }) ids: string[]) {
    return ids.map((id) => ({ id, name: nameOf(id) }));
  }
}

@Module({ providers: [CatalogResolver] })
class CatalogModule {}

const remote = (url, fieldName) => ({
  url,
  stitch: [{ fieldName, key: 'id' }],
  timeoutMs: 3000,
  probeIntervalMs: 200,
});

@Module({
  imports: [
    CatalogModule,
    replicaModule(redis, {
      locations: {
        catalog: { module: CatalogModule },
        reviews: remote(reviews, 'reviewed'),
        orders: remote(orders, 'ordered'),
      },
      telemetry: { usage: true },
      // Small, so that they are full early on, and growth after that is a leak.
      maxCachedOperations: 100,
      persistedOperations: { maxMemoryBytes: 20_000 },
    }),
  ],
})
class AppModule {}

const adapter = platform === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
const app = await NestFactory.create(AppModule, adapter, { logger: false, abortOnError: false });
await app.listen(port, '127.0.0.1');
const stitching = app.get(StitchingService);
stitching.events$.subscribe();

obey({
  reload: async () => (await stitching.reload()).changed,
  async isWell() {
    const locations = await app.get(StitchingHealthIndicator).checkAll();
    return Object.values(locations).every(({ status }) => status === 'up');
  },
  memory() {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  },
  // No `process.exit`: the soak fails if a handle keeps this process alive.
  stop: () => app.close(),
});
