import processRequest from 'graphql-upload/processRequest.mjs';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { Upload } from '../../../../src/core/executables/upload.js';
import { callOf } from '../request.js';
import { listen, remote, reply, reset, serve, until } from './service.js';

const upload = (filename, stream, mimetype = 'text/plain') =>
  new Upload({ filename, mimetype, encoding: '7bit', createReadStream: () => stream });
const save = (variables) => callOf('mutation ($in: In) { save(in: $in) }', { variables });

/** A service that reads forms with graphql-upload, and answers with what `read` makes of them. */
const receiving = (read) =>
  listen(async (req, res) => {
    try {
      const { variables } = (await processRequest(req, res)) as { variables };
      reply({ data: await read(variables.in, req.headers) })(res);
    } catch {
      res.destroy();
    }
  });

const contents = async ({ promise }) => {
  const { filename, mimetype, createReadStream } = await promise;
  return [filename, mimetype, await text(createReadStream())];
};

describe('uploads to a remote location', () => {
  it('go from any depth, and each file once', async () => {
    const service = await receiving(async ({ title, at, cover, albums }, headers) => ({
      rest: [title, at, headers['apollo-require-preflight']],
      same: cover === albums[0].photos[1],
      files: await Promise.all(albums[0].photos.map(contents)),
    }));
    const cover = upload('é.txt', Readable.from(['cov', 'er']));
    const photos = [upload('b.png', Readable.from([]), 'image/png'), cover];
    const input = { title: 'Trip', at: new Date(0), cover, albums: [{ photos }] };
    const { data } = await remote(service).execute(save({ in: input }));
    expect(data).toMatchObject({
      rest: ['Trip', '1970-01-01T00:00:00.000Z', 'true'],
      same: true,
      files: [
        ['b.png', 'image/png', ''],
        [expect.stringMatching(/\.txt$/), 'text/plain', 'cover'],
      ],
    });
  });

  it('keep a name and a type from ending their header', async () => {
    const service = await receiving(async (file) => ({ file: await contents(file) }));
    const file = upload('a"\r\nX: 1\\', Readable.from(['body']), 'text/plain\r\n\r\nforged');
    expect(await remote(service).execute(save({ in: file }))).toEqual({
      data: { file: ['a%22%0D%0AX: 1%5C', 'application/octet-stream', 'body'] },
    });
  });

  it('are read no faster than the location takes them', async () => {
    const chunk = Buffer.alloc(2 ** 20);
    let [read, received, lead] = [0, 0, 0];
    const service = await listen(async (req, res) => {
      for await (const { length } of req) lead = Math.max(lead, read - (received += length));
      reply({ data: {} })(res);
    });
    function* chunks() {
      for (; read < 200 * chunk.length; read += chunk.length) yield chunk;
    }
    const file = upload('big', Readable.from(chunks(), { objectMode: false }));
    await remote(service).execute(save({ in: file }));
    expect(received).toBeGreaterThan(200 * chunk.length);
    expect(lead).toBeLessThan(50 * chunk.length);
  });

  it("fail with the file's own error, which is no failure of the location", async () => {
    const executable = remote(await receiving(contents));
    const stream = new PassThrough();
    const call = executable.execute(save({ in: upload('a', stream) }));
    await until(() => stream.listenerCount('readable') > 0);
    stream.destroy(new Error('The disk is full.'));
    await expect(call).rejects.toMatchObject({ name: 'Error', message: 'The disk is full.' });
    expect(executable.health.consecutiveFailures).toBe(0);
  });

  it('let go of a stalled file at the time-out', async () => {
    const stream = new PassThrough();
    const executable = remote(await receiving(contents), { timeoutMs: 500 });
    await expect(executable.execute(save({ in: upload('a', stream) }))).rejects.toMatchObject({
      code: 'LOCATION_TIMEOUT',
    });
    expect(stream.destroyed).toBe(true);
  });

  it('are never sent twice, even in a query', async () => {
    const service = await serve(reset);
    const variables = { in: upload('a', Readable.from(['a'])) };
    const call = remote(service).execute(
      callOf('query ($in: In) { scan(in: $in) }', { variables }),
    );
    await expect(call).rejects.toMatchObject({ code: 'LOCATION_UNAVAILABLE' });
    expect(service.requests).toHaveLength(1);
  });
});
