import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buildSchema } from 'graphql';
import { createHandler } from 'graphql-http/lib/use/http';
import { Project } from './project.js';

/** What every build of apps/shop answers: a product from two modules and a remote service. */
export const ANSWER = {
  data: { products: [{ name: 'Kettle', price: '24.50', inStock: 3, stars: 5 }] },
};

/** The compiler options of a new Nest app, as far as they bear on a library. */
const compilerOptions = {
  module: 'nodenext',
  target: 'es2023',
  isolatedModules: true,
  declaration: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
  strict: true,
  strictPropertyInitialization: false,
  rootDir: 'src',
  outDir: 'dist',
};

/** The shop as an app of this module type, with other folders of ./apps over it. */
export function createShop(installation: Project, type: 'module' | 'commonjs', ...apps: string[]) {
  const shop = new Project(installation);
  shop.copy('shop', ...apps);
  shop.write('package.json', { type });
  const types = apps.includes('peers') ? ['node', 'jest'] : ['node'];
  shop.write('tsconfig.json', { compilerOptions: { ...compilerOptions, types }, include: ['src'] });

  // A CommonJS app writes its imports with no extension, and its Jest set-up expects that.
  for (const file of type === 'commonjs' ? readdirSync(join(shop.folder, 'src')) : []) {
    shop.write(`src/${file}`, shop.read(`src/${file}`).replaceAll(".js';", "';"));
  }
  return shop;
}

/** Serves the shop's remote location during a file's tests. Gives the variables that the shop reads. */
export function serveReviews() {
  const schema = buildSchema(`
    type Product { id: ID!, stars: Int! }
    type Query { reviewedProducts(ids: [ID!]!): [Product]! }
  `);
  const rootValue = { reviewedProducts: ({ ids }) => ids.map((id) => ({ id, stars: 5 })) };
  const server = createServer(createHandler({ schema, rootValue }));
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => once(server.close(), 'close'));
  return (options = {}) => ({
    REVIEWS_URL: `http://127.0.0.1:${server.address().port}`,
    MORE_OPTIONS: JSON.stringify(options),
  });
}
