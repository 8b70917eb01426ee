import { join } from 'node:path';
import { checkout } from '../../scripts/copy-checkout.js';
import { gitUrl, Project } from './project.js';
import { lowest, manifest } from './versions.js';

const ANSWER = { data: { products: [{ name: 'Kettle', inStock: 3 }] } };

describe('nestjs-stitching/core, with only graphql beside it', () => {
  const project = new Project();
  beforeAll(async () => {
    project.copy('core');
    await project.install(lowest(0, 'graphql'));
  });

  it('brings its own dependencies and no others', () => {
    const expected = ['nestjs-stitching', 'graphql', ...Object.keys(manifest.dependencies)];
    expect(project.installed.sort()).toEqual(expected.sort());
  });

  it.each([
    ['import', 'node import.mjs'],
    ['require', 'node require.cjs'],
    [
      'require, where that loads only CommonJS',
      'node --no-experimental-require-module require.cjs',
    ],
  ])('joins a query by %s', async (_way, command) => {
    expect(await project.json(command)).toEqual(ANSWER);
  });

  it('gives an ES module and the CommonJS that it imports the same classes', async () => {
    expect(await project.run('node mixed.mjs')).toBe('true\n');
  });

  it('has types that need no Nest, with skipLibCheck off', async () => {
    const typeRoots = [join(checkout, 'node_modules/@types')];
    project.write('tsconfig.json', {
      compilerOptions: { module: 'node16', strict: true, noEmit: true, types: ['node'], typeRoots },
      files: ['types.mts', 'types.cts'],
    });
    expect(await project.run(join(checkout, 'node_modules/.bin/tsc'))).toBe('');
  });

  it.each([
    ['ws', 'graphql-ws'],
    ['sse', 'graphql-sse'],
  ])('says what to install for a subscription over %s', async (protocol, name) => {
    expect(await project.run(`node subscribe.mjs ${protocol}`)).toContain(`npm install ${name}`);
  });

  it('has the CLI', async () => {
    expect(await project.run('nestjs-stitching --help')).toMatch(/^Usage: nestjs-stitching/);
    expect(await project.run('nestjs-stitching --version')).toBe(`${manifest.version}\n`);
    expect(await project.json('nestjs-stitching compose --json')).toMatchObject({
      locations: ['catalog', 'stock'],
      sdl: expect.stringContaining('inStock: Int!'),
    });
  });
});

describe('the package from a git URL', () => {
  it('builds itself, and joins a query', async () => {
    const project = new Project();
    project.copy('core');
    await project.install({ 'nestjs-stitching': gitUrl, ...lowest(0, 'graphql') });

    expect(await project.json('node import.mjs')).toEqual(ANSWER);
    expect(await project.json('node --no-experimental-require-module require.cjs')).toEqual(ANSWER);
    expect(await project.run('nestjs-stitching --version')).toBe(`${manifest.version}\n`);
  });
});
