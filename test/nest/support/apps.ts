import 'reflect-metadata';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Module } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test, type TestingModuleBuilder } from '@nestjs/testing';
import { graphql } from 'graphql';
import { StitchingModule, StitchingService } from 'nestjs-stitching';
import { createTestClient } from 'nestjs-stitching/testing';

const cleanups: (() => unknown)[] = [];

afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

/** Runs when the test ends. */
export const afterTest = (cleanup) => void cleanups.push(cleanup);

export const platforms = [
  ['Express', () => new ExpressAdapter()],
  ['Fastify', () => new FastifyAdapter()],
] as const;

const silent = { log() {}, warn() {}, error() {} };

/** A module of these providers. */
export function moduleOf(providers, metadata = {}) {
  @Module({ providers, ...metadata })
  class FeatureModule {}
  return FeatureModule;
}

/** Starts a testing module with no port. */
export async function boot(imports, override = (builder: TestingModuleBuilder) => builder) {
  const app = await override(Test.createTestingModule({ imports })).setLogger(silent).compile();
  const client = await createTestClient(app);
  afterTest(() => app.close());
  return { app, client, service: app.get(StitchingService), run: client.execute };
}

/** Starts a graph of locations, and imports those that are modules. */
export function bootGraph(locations, options = {}) {
  const modules = Object.values<{ module? }>(locations).flatMap(
    (location) => location?.module ?? [],
  );
  return boot([...modules, StitchingModule.forRoot({ locations, ...options })]);
}

/** Starts an app on a loopback port. */
export async function listen(metadata, adapter) {
  const module = await Test.createTestingModule(metadata).setLogger(silent).compile();
  const app = module.createNestApplication(adapter, { logger: false });
  afterTest(() => app.close());
  await app.listen(0, '127.0.0.1');
  const url = `${await app.getUrl()}/graphql`;
  const send = (query, headers = {}, rest = {}) =>
    fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, ...rest }),
    });
  return {
    app,
    url,
    send,
    post: async (...args: Parameters<typeof send>) => (await send(...args)).json(),
  };
}

/** Serves a handler on a loopback port. */
export async function serve(handler) {
  const server = createServer(handler);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  afterTest(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql` };
}

/** A GraphQL service. Set its `schema` to change it, or to `undefined` to have it drop requests. */
export async function serveSchema(schema) {
  const service = { schema, headers: [] as Record<string, unknown>[] };
  const served = await serve(async (req, res) => {
    if (!service.schema) return req.socket.destroy();
    service.headers.push(req.headers);
    const { query: source, variables: variableValues } = JSON.parse(await text(req));
    const contextValue = { req, res };
    const result = await graphql({ schema: service.schema, source, variableValues, contextValue });
    res.setHeader('content-type', 'application/json').end(JSON.stringify(result));
  });
  return Object.assign(service, served);
}

/** Waits for a condition. The test's time-out ends a wait that is in vain. */
export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 2000) throw new Error(`Gave up waiting for ${condition}`);
    await sleep(10);
  }
}

/** The names of a type's fields, in a schema. */
export const fieldsOf = (schema, type) => Object.keys(schema.getType(type).getFields()).sort();
