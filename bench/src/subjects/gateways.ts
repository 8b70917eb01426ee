// Each gateway gets the same supergraph. The peers run on Node's own server, with no framework.
import { createServer } from 'node:http';
import { LOOPBACK, listen } from '../harness/listen.js';
import type { Platform } from './nest-app.js';

export async function ours(platform: Platform, supergraph: string) {
  const { serveNest } = await import('./nest-app.js');
  const { StitchingModule } = await import('../../../src/index.js');
  return serveNest(platform, [StitchingModule.forRoot({ supergraph })]);
}

export async function apolloGateway(supergraphSdl: string) {
  const { ApolloGateway } = await import('@apollo/gateway');
  const { ApolloServer } = await import('@apollo/server');
  const { startStandaloneServer } = await import('@apollo/server/standalone');
  const { leanPlugins } = await import('./apollo-plugins.js');
  const gateway = new ApolloGateway({ supergraphSdl });
  const server = new ApolloServer({ gateway, plugins: leanPlugins() });
  const { url } = await startStandaloneServer(server, { listen: { host: LOOPBACK, port: 0 } });
  return { url: () => url };
}

export async function hiveGateway(supergraph: string) {
  const { createGatewayRuntime } = await import('@graphql-hive/gateway-runtime');
  const gateway = createGatewayRuntime({ supergraph, logging: false, cors: false });
  await gateway.getSchema();
  const url = await listen(createServer(gateway));
  return { url: () => url };
}
