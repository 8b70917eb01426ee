import { GraphQLModule } from '@nestjs/graphql';
import { shopModules } from '../shop/modules.js';
import { serveNest, type Platform } from './nest-app.js';

export async function ours(platform: Platform) {
  const { StitchingModule } = await import('../../../src/index.js');
  const modules = shopModules({ split: true });
  const locations = Object.entries(modules).map(([name, module]) => [name, { module }]);
  const stitching = StitchingModule.forRoot({ locations: Object.fromEntries(locations) });
  return serveNest(platform, [...Object.values(modules), stitching]);
}

export async function apolloDriver(platform: Platform) {
  const { ApolloDriver } = await import('@nestjs/apollo');
  const { leanPlugins } = await import('./apollo-plugins.js');
  return serveWhole(platform, { driver: ApolloDriver, plugins: leanPlugins() });
}

export async function mercurius() {
  const { MercuriusDriver } = await import('@nestjs/mercurius');
  return serveWhole('fastify', { driver: MercuriusDriver, jit: 1 });
}

function serveWhole(platform: Platform, options: object) {
  const graphql = GraphQLModule.forRoot({ autoSchemaFile: true, ...options });
  return serveNest(platform, [...Object.values(shopModules({ split: false })), graphql]);
}
