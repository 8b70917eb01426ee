import { Test } from '@nestjs/testing';
import { graphql } from 'graphql';
import { StitchingModule, StitchingService } from '../../../src/index.js';
import { reply, serve } from '../../core/executables/remote/service.js';
import { shop } from '../../support/shop.js';
import { schemaOf } from '../../support/stitch.js';

const apps = [];
afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));

export const warehouseOf = (stock = 'stock: Int') =>
  schemaOf(`type Product { id: ID!  ${stock} } type Query { stocked(ids: [ID!]!): [Product] }`, {
    Query: { stocked: (_, { ids }) => ids.map((id) => ({ id, stock: 3 })) },
  });

/** Answers as a GraphQL service with this schema. */
export const answering =
  (schema) =>
  async (res, { body }) => {
    const { query, variables } = JSON.parse(body);
    reply(await graphql({ schema, source: query, variableValues: variables }))(res);
  };

/** A local catalog and a remote warehouse. */
export async function locations(overrides = {}) {
  const warehouse = await serve(answering(warehouseOf()));
  const stitch = [{ fieldName: 'stocked', key: 'id' }];
  return {
    warehouse,
    locations: {
      catalog: { schema: shop(overrides).catalog },
      warehouse: { url: warehouse.url, stitch, retries: 0 },
    },
  };
}

/** Starts an app on loopback for one test. */
export async function start(metadata) {
  const module = await Test.createTestingModule(metadata).compile();
  const app = module.createNestApplication({ logger: false });
  apps.push(app);
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  const post = async (body, headers = {}) => {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(typeof body === 'string' ? { query: body } : body),
    });
    return response.json();
  };
  return { app, url, post, stitching: app.get(StitchingService) };
}

export async function startShop(telemetry = {}, overrides = {}) {
  const { warehouse, ...options } = await locations(overrides);
  const app = await start({ imports: [StitchingModule.forRoot({ ...options, telemetry })] });
  warehouse.requests.length = 0;
  return { ...app, warehouse };
}

export const JOINED = 'query Page { product(id: "1") { name stock } }';
export const as = (client) => ({ 'apollographql-client-name': client });
