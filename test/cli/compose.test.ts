import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { buildSchema } from 'graphql';
import { createHandler } from 'graphql-http/lib/use/http';
import { format } from 'prettier';
import { compose, Supergraph } from '../../src/core/index.js';
import { asUtf16, project, useProjects } from './project.js';

useProjects();

const catalog = `"""Something for sale, à la carte."""
type Product { id: ID! name: String cost: Int @visibility(profiles: ["staff"]) }
type Query { product(id: ID!): Product @stitch(key: "id") }
`;
const stock = 'type Product { id: ID! count: Int }\ntype Query { stocked(id: ID!): Product }\n';
const stitch = [{ fieldName: 'stocked', key: 'id' }];
const composition = { visibilityProfiles: ['public', 'staff'] };
const expected = compose(
  { catalog: { schema: catalog }, stock: { schema: stock, stitch } },
  composition,
).toSDL();

const config = (stockSource = { schemaFile: 'stock.graphql' }) => ({
  locations: { catalog: { schemaFile: 'catalog.graphql' }, stock: { ...stockSource, stitch } },
  composition,
});
const shop = (files = {}) =>
  project({
    'catalog.graphql': catalog,
    'stock.graphql': stock,
    'stitching.config.json': config(),
    ...files,
  });

describe('compose, from a config file', () => {
  it('prints the supergraph', async () => {
    expect(await shop().run('compose')).toEqual({ code: 0, stdout: expected, stderr: '' });
  });

  it('reads UTF-16, CRLF, comments and trailing commas, and finds schemas beside the config', async () => {
    const text = `// The shop\n${JSON.stringify(config(), null, 2).replace(/\n}$/, ', /* end */\n}')}`;
    const { run } = project({
      'graph/config.json': asUtf16(text),
      'graph/catalog.graphql': asUtf16(catalog),
      'graph/stock.graphql': `\uFEFF${stock}`,
    });
    expect((await run('compose --config graph/config.json')).stdout).toBe(expected);
  });

  it.each([
    ['config.mjs', 'export default'],
    ['config.cjs', 'module.exports ='],
  ])('runs %s, and keeps what it logs out of the output', async (file, exporting) => {
    const { run } = shop({
      [file]: `console.log('hello'); setInterval(() => {}, 1000); ${exporting} ${JSON.stringify(config())};`,
    });
    expect(await run(`compose --config ${file}`)).toEqual({
      code: 0,
      stdout: expected,
      stderr: 'hello\n',
    });
  });

  it('fetches a schema from a URL, with headers', async () => {
    const handler = createHandler({ schema: buildSchema(stock) });
    const server = createServer((req, res) =>
      req.headers.authorization === 'ci'
        ? handler(req, res)
        : res.writeHead(401).end('Who are you?'),
    ).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const url = `http://127.0.0.1:${server.address().port}/graphql`;
    try {
      const allowed = shop({
        'stitching.config.json': config({ url, headers: { authorization: 'ci' } }),
      });
      expect((await allowed.run('compose')).stdout).toBe(expected);

      const refused = await shop({
        'stitching.config.json': config({ url: `${url}?token=secret` }),
      }).run('compose');
      expect(refused.code).toBe(2);
      expect(refused.stderr).toContain(
        `stitching.config.json:7: Cannot get the schema of stock from ${url}.`,
      );
      expect(refused.stderr).toContain('401');
      expect(refused.stderr).not.toContain('secret');
    } finally {
      server.close();
    }
  });

  it('prints one profile, and refuses an unknown one', async () => {
    const { run } = shop();
    expect((await run('compose --profile public')).stdout).toBe(
      Supergraph.fromSDL(expected).toSDL({ visibilityProfile: 'public' }),
    );
    expect(await run('compose --profile guest')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"public", "staff"'),
    });
  });

  it('exits with 1 on a fault, and leaves the old file', async () => {
    const { run, json, read } = shop({
      'stock.graphql': stock.replace('count', 'name'),
      'out.graphql': 'old',
    });
    expect(await run('compose --out out.graphql')).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('Product.name'),
    });
    expect(await json('compose')).toMatchObject({
      code: 1,
      ok: false,
      faults: [{ coordinate: 'Product.name' }],
    });
    expect(read('out.graphql')).toBe('old');
  });

  it.each([
    ['stock.graphql', '\n\ntype Query { a: }', 'stock.graphql:3: Syntax Error'],
    ['stock.graphql', '# Nothing yet\n', 'stock.graphql: The file is empty.'],
    [
      'stock.graphql',
      Buffer.from('\n# Café', 'latin1'),
      'stock.graphql:2: This line is not valid UTF-8',
    ],
    [
      'stitching.config.json',
      '{\n"locations": {}\n"a": 1 }',
      'stitching.config.json:3: This is not valid JSON: comma expected',
    ],
    [
      'stitching.config.json',
      '{ "locations": {\n"a": {},\n"a": {} } }',
      'stitching.config.json:3: "a" is given twice.',
    ],
    [
      'stitching.config.json',
      '{ "locations": { "a": {\n"file": "x" } } }',
      'stitching.config.json:2: locations.a has no option "file".',
    ],
    [
      'stitching.config.json',
      '{ "locations": { "a": {\n"url": 4 } } }',
      'stitching.config.json:2: locations.a.url must be a URL.',
    ],
    [
      'stitching.config.json',
      '{ "locations": {\n"a": {} } }',
      'stitching.config.json:2: locations.a needs',
    ],
    [
      'stitching.config.json',
      '{ "locations": { "a": { "schemaFile": "x" } } }',
      'x: There is no such file.',
    ],
    ['stitching.config.json', '{}', 'The config needs "locations"'],
    ['stitching.config.json', '[]', 'The config must be an object.'],
  ])('names the file, line and cause of a bad %s (%#)', async (file, content, message) => {
    expect(await shop({ [file]: content }).run('compose')).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  it.each([
    ['\nexport default {,};', 'config.mjs:2: Cannot load it. Unexpected token'],
    ['\n\nthrow new Error("No token.");', 'config.mjs:3: Cannot load it. No token.'],
  ])('names the line at which JavaScript fails (%#)', async (content, message) => {
    expect(
      (await project({ 'config.mjs': content }).run('compose --config config.mjs')).stderr,
    ).toContain(message);
  });
});

describe('compose --out', () => {
  it('makes the folder, and leaves nothing else in it', async () => {
    const { run, read, path } = shop();
    expect((await run('compose --out graph/super.graphql')).code).toBe(0);
    expect(read('graph/super.graphql')).toBe(expected);
    expect(fs.readdirSync(path('graph'))).toEqual(['super.graphql']);
  });

  it('replaces the file behind a link, and whoever had it open still reads the old one whole', async () => {
    const { run, read, path } = shop({ 'real.graphql': 'old' });
    fs.symlinkSync('real.graphql', path('link.graphql'));
    const opened = fs.openSync(path('real.graphql'), 'r');
    await run('compose --out link.graphql');
    expect([fs.readFileSync(opened, 'utf8'), read('real.graphql')]).toEqual(['old', expected]);
    fs.closeSync(opened);
  });

  it.each(['node_modules', 'stock.graphql/x'])('says why it cannot write to %s', async (out) => {
    expect(await shop().run(`compose --out ${out}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${out}: Cannot write here`),
    });
  });
});

describe('compose --check', () => {
  const check = 'compose --out super.graphql --check';

  it('passes a file that was formatted, commented and saved on Windows', async () => {
    const formatted = await format(`# Generated.\n${expected}`, { parser: 'graphql' });
    expect((await shop({ 'super.graphql': asUtf16(formatted) }).run(check)).code).toBe(0);
  });

  it('fails a stale file, says where, and does not touch it', async () => {
    const { json, read } = shop({
      'super.graphql': expected,
      'stock.graphql': stock.replace('count', 'left'),
    });
    const line = expected.split('\n').findIndex((text) => text.includes('Something for sale')) + 1;
    expect(await json(check)).toMatchObject({
      code: 1,
      ok: false,
      line,
      reason: 'Product has changed.',
    });
    expect(read('super.graphql')).toBe(expected);
  });

  it('fails a file that is missing, or lacks a definition', async () => {
    expect(await shop().json(check)).toMatchObject({ code: 1, reason: 'It does not exist.' });
    const cut = expected.slice(0, expected.lastIndexOf('directive'));
    expect(await shop({ 'super.graphql': cut }).json(check)).toMatchObject({
      code: 1,
      reason: '@supergraph is missing.',
    });
  });
});

describe('compose --module', () => {
  const body = `
    class GreetingResolver { greeting() { return 'Hello'; } }
    const { prototype } = GreetingResolver;
    Query(() => String)(prototype, 'greeting', Object.getOwnPropertyDescriptor(prototype, 'greeting'));
    Resolver()(GreetingResolver);
    class GreetingModule {}
    Module({ providers: [GreetingResolver] })(GreetingModule);
    class AppModule { onModuleInit() { console.log('started'); } }
    const locations = { greetings: { module: GreetingModule } };
    Module({ imports: [GreetingModule, StitchingModule.forRoot({ locations })] })(AppModule);`;
  const esm = `
    import { Module } from '@nestjs/common';
    import { Query, Resolver } from '@nestjs/graphql';
    import { StitchingModule } from 'nestjs-stitching';
    ${body}
    export { AppModule, GreetingModule };`;
  const commonJs = `
    const { Module } = require('@nestjs/common');
    const { Query, Resolver } = require('@nestjs/graphql');
    const { StitchingModule } = require('nestjs-stitching');
    ${body}
    Object.defineProperty(exports, '__esModule', { value: true });
    exports.AppModule = AppModule;`;

  it.each([
    ['app.module.mjs', esm],
    ['app.module.cjs', commonJs],
  ])('composes the app in %s', async (file, source) => {
    const { code, stdout, stderr } = await project({ [file]: source }).run(
      `compose --module ${file}`,
    );
    expect({ code, stderr }).toEqual({ code: 0, stderr: 'started\n' });
    expect(stdout).toContain('greeting: String! @source(location: "greetings")');
    expect(Supergraph.fromSDL(stdout).locations).toEqual(['greetings']);
  });

  it('says which export to give', async () => {
    const { run } = project({ 'app.mjs': 'export class Shop {} export class Admin {}' });
    expect(await run('compose --module app.mjs')).toMatchObject({
      code: 2,
      stderr:
        'app.mjs: It exports no class named AppModule. Give --export with one of: Admin, Shop.\n',
    });
  });

  it('refuses a module that has no graph', async () => {
    const { run } = project({ 'app.mjs': esm });
    expect(await run('compose --module app.mjs --export GreetingModule')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('GreetingModule does not import StitchingModule.forRoot()'),
    });
  });
});
