import 'reflect-metadata';
import { Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { LOOPBACK, endpointOf } from '../harness/listen.js';

export type Platform = 'fastify' | 'express';

export async function serveNest(platform: Platform, imports: ModuleMetadata['imports']) {
  @Module({ imports })
  class AppModule {}

  const adapter =
    platform === 'fastify'
      ? new (await import('@nestjs/platform-fastify')).FastifyAdapter()
      : new (await import('@nestjs/platform-express')).ExpressAdapter();
  const app = await NestFactory.create(AppModule, adapter, { logger: ['error', 'warn'] });
  await app.listen(0, LOOPBACK);
  const url = endpointOf(app.getHttpServer());
  return { url: () => url };
}
