import { createHash, randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { schemaOf } from '../../support/stitch.js';
import { afterTest, platforms, serveShop, until } from './app.js';

const PREFLIGHT = { 'apollo-require-preflight': 'true' };
const SAVE = 'mutation ($input: Folder!) { save(input: $input) }';
const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');
const saving = (count) => ({
  query: SAVE,
  variables: { input: { files: Array(count).fill(null) } },
});
const at = (index) => `variables.input.files.${index}`;

async function serveFiles(platform, uploads = {}, options = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'uploads-test-'));
  afterTest(() => rmSync(directory, { recursive: true, force: true }));
  const calls = [];
  const describeFile = async (upload) => {
    const { filename, mimetype, createReadStream } = await upload;
    return `${filename} ${mimetype} ${digest(await buffer(createReadStream()))}`;
  };
  const schema = schemaOf(
    `scalar Upload
     input Folder { files: [Upload!]! }
     type Query { a: Int }
     type Mutation { save(input: Folder!): [String] }`,
    {
      Mutation: {
        save: (_, { input }) => calls.push(input) && Promise.all(input.files.map(describeFile)),
      },
    },
  );
  const locations = { files: { schema } };
  const server = await serveShop(platform, {
    locations,
    uploads: { directory, ...uploads },
    ...options,
  });
  return { ...server, calls, directory, left: () => readdirSync(directory) };
}

async function send(url, operations, map, files) {
  const form = new FormData();
  if (operations) form.set('operations', JSON.stringify(operations));
  if (map) form.set('map', typeof map === 'string' ? map : JSON.stringify(map));
  for (const [name, content] of Object.entries(files)) {
    form.set(name, new Blob([content], { type: 'image/png' }), `${name}.png`);
  }
  const response = await fetch(url, { method: 'POST', body: form, headers: PREFLIGHT });
  return { status: response.status, body: await response.json() };
}

describe.each(platforms)('uploads on %s', (platform) => {
  const files = { bücher: randomBytes(3_000_000), empty: Buffer.alloc(0) };
  const map = { bücher: [at(1), at(2)], empty: [at(0)] };
  const saved = ['empty', 'bücher', 'bücher'].map(
    (name) => `${name}.png image/png ${digest(files[name])}`,
  );

  it('gives a local resolver files at any depth, in any order and more than once', async () => {
    const { url, left } = await serveFiles(platform);
    expect((await send(url, saving(3), map, files)).body).toEqual({ data: { save: saved } });
    expect(left()).toEqual([]);
  });

  it('sends them on to a remote location', async () => {
    const remote = await serveFiles(platform);
    const gateway = await serveFiles(platform, {}, { locations: { remote: { url: remote.url } } });
    expect((await send(gateway.url, saving(3), map, files)).body).toEqual({
      data: { save: saved },
    });
    expect([remote.calls.length, remote.left(), gateway.left()]).toEqual([1, [], []]);
  });

  it('takes files in a batch', async () => {
    const { url } = await serveFiles(platform, {}, { batching: true });
    const both = { empty: [`0.${at(0)}`, `1.${at(0)}`] };
    expect((await send(url, [saving(1), saving(1)], both, { empty: '' })).body).toEqual(
      Array(2).fill({ data: { save: [saved[0]] } }),
    );
  });

  it('refuses a form past a limit before anything runs', async () => {
    const limits = { limits: { maxBodyBytes: 500 } };
    const { url, calls, left } = await serveFiles(
      platform,
      { maxFileBytes: 1000, maxFiles: 2 },
      limits,
    );
    const one = { a: [at(0)] };
    const cases = [
      [saving(1), { a: 'x'.repeat(1001) }, '1000 (option uploads.maxFileBytes)'],
      [saving(1), { a: 'x'.repeat(5_000_000), b: 'x' }, '1000 (option uploads.maxFileBytes)'],
      [saving(1), { a: 'x', b: 'x', c: 'x' }, '2 (option uploads.maxFiles)'],
      [saving(200), { a: 'x' }, '500 (option limits.maxBodyBytes)'],
    ];
    for (const [operations, parts, text] of cases) {
      const { status, body } = await send(url, operations, one, parts);
      expect([status, body.errors[0].message]).toEqual([413, expect.stringContaining(text)]);
    }
    expect([calls, left()]).toEqual([[], []]);
    expect((await send(url, saving(1), one, { a: 'x'.repeat(1000), b: 'x' })).status).toBe(200);
  });

  it('names what is wrong with a form', async () => {
    const { url, post, calls, left } = await serveFiles(platform);
    const file = { a: 'x' };
    const raw = (type, body) =>
      post(body, { ...PREFLIGHT, 'content-type': `multipart/form-data${type}` });
    const part = '--b\r\ncontent-disposition: form-data; name="a"; filename="a"\r\n\r\nunfinished';
    const cases = [
      [send(url, undefined, {}, file), 'no field "operations"'],
      [send(url, saving(1), undefined, file), 'no field "map"'],
      [send(url, saving(1), '{', file), '"map" is not valid JSON'],
      [send(url, saving(1), { a: at(0) }, file), 'must be a list of paths'],
      [send(url, saving(1), { b: [at(0)] }, file), 'no file "b"'],
      [send(url, saving(1), { a: [at(999_999_999)] }, file), 'must lead to a null'],
      [send(url, saving(1), { a: ['variables.__proto__.__proto__'] }, file), 'must lead to a null'],
      [send(url, { query: null }, { a: ['query'] }, file), 'must lead to a null'],
      [raw('', 'x'), 'Boundary not found'],
      [raw('; boundary=b', part), 'The multipart body is malformed'],
      [raw('; boundary=b', ''), 'multipart'],
    ];
    for (const [response, text] of cases) {
      const { status, body } = await response;
      expect([status, body.errors[0].message]).toEqual([400, expect.stringContaining(text)]);
    }
    expect([calls, left()]).toEqual([[], []]);
  });

  it('leaves nothing behind when the client gives up halfway', async () => {
    const { url, calls, left } = await serveFiles(platform);
    const headers = { ...PREFLIGHT, 'content-type': 'multipart/form-data; boundary=b' };
    const call = request(url, { method: 'POST', headers }).on('error', () => undefined);
    call.write('--b\r\ncontent-disposition: form-data; name="a"; filename="a"\r\n\r\n');
    call.write(Buffer.alloc(1_000_000));

    await until(() => left().length === 1);
    call.destroy();
    await until(() => left().length === 0);
    expect(calls).toEqual([]);
  });

  it('reports a disk that fails as its own fault, without the path', async () => {
    const { url, directory } = await serveFiles(platform, {}, { maskErrors: true });
    rmSync(directory, { recursive: true });
    const { status, body } = await send(url, saving(1), { a: [at(0)] }, { a: files.bücher });
    expect(status).toBe(500);
    expect(JSON.stringify(body)).not.toContain(directory);
  });
});
