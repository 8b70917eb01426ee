import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createHandler } from 'graphql-http/lib/use/http';
import { project, useProjects } from '../cli/project.js';
import { schemaOf } from '../support/stitch.js';

useProjects();

const sdl = 'type Query { a: Int b: Int broken: Int }';
const subgraph = createHandler({
  schema: schemaOf(sdl, {
    Query: { a: () => 1, b: () => 2, broken: () => Promise.reject(new Error('Broken.')) },
  }),
});

const suites = {
  right: [
    { query: '{ a b }', expected: { data: { b: 2, a: 1 }, errors: false } },
    { query: '{ broken }', expected: { data: { broken: null } } },
    { query: '{ unknown }', expected: { errors: true } },
  ],
  wrong: [
    { query: '{ a }', expected: { data: { a: 2 } } },
    { query: '{ a }', expected: { data: { a: 1 }, errors: true } },
    { query: '{ broken }', expected: { data: { broken: null }, errors: false } },
  ],
  unreadable: [{ query: '{ a }', expected: { data: { a: 1 } } }],
};

let url;
const server = createServer((req, res) => {
  const [, suite, part] = req.url.split('/');
  if (suite === 'graphql') return subgraph(req, res);
  if (part !== 'supergraph') {
    const answers = {
      tests: suites[suite],
      subgraphs: [{ name: 'one', sdl, url: `${url}/graphql` }],
    };
    return res.end(JSON.stringify(suite === 'ids' ? Object.keys(suites) : answers[part]));
  }
  if (suite === 'unreadable') return res.end('type {');
  return res.end(`
    schema @link(url: "https://specs.apollo.dev/join/v0.3") { query: Query }
    enum join__Graph { ONE @join__graph(name: "one", url: "${url}/graphql") }
    ${sdl.replace('{', '@join__type(graph: ONE) {')}`);
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => server.close());

function audit(...args) {
  const core = project().path('node_modules/nestjs-stitching/dist/esm/core/index.js');
  return new Promise((resolve) => {
    const child = execFile(
      process.execPath,
      ['scripts/audit.js', url, '--core', core, ...args],
      (_, stdout, stderr) => resolve({ code: child.exitCode, stdout, stderr }),
    );
  });
}

describe('the audit script', () => {
  it('passes a suite whose cases all hold', async () => {
    expect(await audit('--suite', 'right')).toEqual({
      code: 0,
      stdout: 'From supergraph: 3 of 3\nFrom subgraphs: 3 of 3\n',
      stderr: '',
    });
  });

  it('fails wrong data, missing or unwanted errors, and a graph that does not load', async () => {
    const { code, stdout } = await audit();
    expect(code).toBe(1);
    expect(stdout.match(/^FAIL \w+ from supergraph/gm)).toEqual(
      ['wrong_0', 'wrong_1', 'wrong_2', 'unreadable'].map((name) => `FAIL ${name} from supergraph`),
    );
    expect(stdout).toContain('From supergraph: 3 of 7\nFrom subgraphs: 4 of 7\n');
  });

  it('refuses an unknown suite', async () => {
    expect(await audit('--suite', 'nope')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no suite "nope"'),
    });
  });
});
