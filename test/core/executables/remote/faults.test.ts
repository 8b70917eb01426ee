import { brotliCompressSync, gzipSync } from 'node:zlib';
import { StitchingClient } from '../../../../src/core/index.js';
import { asJson, schemaOf } from '../../../support/stitch.js';
import { hang, remote, reply, reset, serve, until } from './service.js';

const SECRET = 'secret-of-the-body';
const whole = reply({ data: { _0: [{ stock: 5 }] } });
const large = JSON.stringify({ data: { _0: [{ stock: 5 }] }, padding: SECRET.repeat(1000) });

const catalog = schemaOf('type Query { product: Product } type Product { id: ID!, name: String }', {
  Query: { product: () => ({ id: 1, name: 'Pen' }) },
});
const warehouse = `type Query { stocked(ids: [ID!]!): [Product]! @stitch(key: "id", internal: true) }
  type Product { id: ID!, stock: Int }`;

const drip = (res) => {
  res.writeHead(200).write(`{"${SECRET}"`);
  const timer = setInterval(() => res.write(' '), 10);
  res.once('close', () => clearInterval(timer));
};
const flood = (res) => {
  const timer = setInterval(() => res.write(large), 1);
  res.once('close', () => clearInterval(timer));
};
const half = (headers) => (res) =>
  res.writeHead(200, headers).write(`{"data":{"${SECRET}`, () => res.socket.end());

describe('a location that', () => {
  it.each([
    ['hangs', hang, 'LOCATION_TIMEOUT'],
    ['drips bytes', drip, 'LOCATION_TIMEOUT'],
    ['resets', reset, 'LOCATION_UNAVAILABLE'],
    ['sends half a body of known length', half({ 'content-length': 900 }), 'LOCATION_UNAVAILABLE'],
    ['sends half a chunked body', half({}), 'LOCATION_UNAVAILABLE'],
    ['sends half of its JSON', reply(`{"data":{"${SECRET}`), 'LOCATION_BAD_RESPONSE'],
    ['does not speak HTTP', (res) => res.socket.end(`${SECRET}\r\n\r\n`), 'LOCATION_BAD_RESPONSE'],
    ['answers HTML', reply(`<html>${SECRET}`), 'LOCATION_BAD_RESPONSE'],
    ["answers a proxy's error page", reply(`<html>${SECRET}`, 502), 'LOCATION_UNAVAILABLE'],
    ['sheds load', reply(SECRET, 429), 'LOCATION_OVERLOADED'],
    ['answers text', reply(SECRET, 500), 'LOCATION_BAD_RESPONSE'],
    ['answers nothing', reply('', 204), 'LOCATION_BAD_RESPONSE'],
    ...[
      null,
      [SECRET],
      {},
      { message: SECRET },
      { data: null },
      { data: [SECRET] },
      { data: SECRET },
      { errors: [] },
      { errors: SECRET },
      { errors: [SECRET] },
      { data: {}, errors: [{ message: 5 }] },
    ].map((json) => [`answers ${JSON.stringify(json)}`, reply(json), 'LOCATION_BAD_RESPONSE']),
    [
      'announces too much',
      reply(large, 200, { 'content-length': large.length }),
      'LOCATION_RESPONSE_TOO_LARGE',
    ],
    ['never stops', flood, 'LOCATION_RESPONSE_TOO_LARGE'],
    [
      'sends a gzip bomb',
      reply(gzipSync(large), 200, { 'content-encoding': 'gzip' }),
      'LOCATION_RESPONSE_TOO_LARGE',
    ],
    [
      'sends a brotli bomb',
      reply(brotliCompressSync(large), 200, { 'content-encoding': 'br' }),
      'LOCATION_RESPONSE_TOO_LARGE',
    ],
    [
      'sends damaged gzip',
      reply(SECRET, 200, { 'content-encoding': 'gzip' }),
      'LOCATION_BAD_RESPONSE',
    ],
    [
      'uses an unknown encoding',
      reply(SECRET, 200, { 'content-encoding': 'rot13' }),
      'LOCATION_BAD_RESPONSE',
    ],
    ...[301, 302, 303, 307, 308].map((status) => [
      `redirects with ${status}`,
      reply({ data: { _0: [{ stock: 0 }] } }, status, { location: '/elsewhere' }),
      'LOCATION_BAD_RESPONSE',
    ]),
  ])('%s costs its own fields, once', async (_, fault, code) => {
    const service = await serve(fault);
    const timeoutMs = code === 'LOCATION_TIMEOUT' ? 400 : 10_000;
    const executable = remote(service, { timeoutMs, maxResponseBytes: 2000, retries: 0 });
    const [seen, logs] = [[], []];
    const client = new StitchingClient({
      locations: { catalog: { schema: catalog }, warehouse: { schema: warehouse, executable } },
      errorHooks: [{ onError: (error) => void seen.push(error.originalError) }],
      logger: { warn: (line) => logs.push(line), error: (line) => logs.push(line) },
    });
    const run = async () => asJson(await client.execute({ query: '{ product { name stock } }' }));

    const result = await run();
    expect(result).toMatchObject({
      data: { product: { name: 'Pen', stock: null } },
      errors: [{ extensions: { code, location: 'warehouse' } }],
    });
    expect(JSON.stringify(result)).not.toMatch(/127\.0\.0\.1|graphql|secret|stack|\.[jt]s/);
    expect(seen).toMatchObject([{ name: 'LocationCallError', url: service.url }]);
    expect(logs.join()).toContain(service.url);
    if (code === 'LOCATION_TIMEOUT') await until(() => service.sockets.size === 0);

    service.answer = whole;
    expect(await run()).toEqual({ data: { product: { name: 'Pen', stock: 5 } } });
    expect(service.requests.map(({ url }) => url)).toEqual(['/graphql', '/graphql']);
  });
});

it('splits a batch at maxBatchSize', async () => {
  const products = Array.from({ length: 25 }, (_, id) => ({ id }));
  const sizes = [];
  const service = await serve((res, { body }) => {
    const [ids] = Object.values<string[]>(JSON.parse(body).variables);
    sizes.push(ids.length);
    reply({ data: { _0: ids.map((id) => ({ stock: Number(id) })) } })(res);
  });
  const client = new StitchingClient({
    locations: {
      catalog: {
        schema: schemaOf('type Query { all: [Product] } type Product { id: ID!, name: String }', {
          Query: { all: () => products },
        }),
      },
      warehouse: { schema: warehouse, executable: remote(service, { maxBatchSize: 10 }) },
    },
  });
  expect(asJson(await client.execute({ query: '{ all { stock } }' }))).toEqual({
    data: { all: products.map(({ id }) => ({ stock: id })) },
  });
  expect(sizes.sort((a, b) => b - a)).toEqual([10, 10, 5]);
});
