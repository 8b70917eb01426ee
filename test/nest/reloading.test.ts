import { mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { compose, CompositionError, StitchingHealthIndicator } from 'nestjs-stitching';
import { schemaOf } from '../support/stitch.js';
import { afterTest, bootGraph, fieldsOf, serve, serveSchema, until } from './support/apps.js';
import { CatalogModule, reviewsLookups, reviewsSchema, reviewsSdl } from './support/shop.js';

const catalog = { module: CatalogModule };
const remote = ({ url }, rest = {}) => ({ url, stitch: reviewsLookups, ...rest });
const STARS = '{ product(id: 1) { stars } }';
const stars = { data: { product: { stars: 5 } } };
const productFields = (service) => fieldsOf(service.supergraph.schema, 'Product');

function recorder() {
  const lines: string[] = [];
  const record = (line) => void lines.push(line);
  return { lines, logger: { warn: record, error: record } };
}

/** A promise that the test resolves, and one that says that someone waits for it. */
function gate() {
  const state = { isReached: false, open: () => {} };
  const opened = new Promise<void>((resolve) => (state.open = resolve));
  return Object.assign(state, { pass: () => ((state.isReached = true), opened) });
}

async function fileWith(content) {
  const folder = await mkdtemp(join(tmpdir(), 'stitching-'));
  afterTest(() => rm(folder, { recursive: true }));
  const file = join(folder, 'graph.graphql');
  await writeFile(file, content);
  return file;
}

const catalogSdl = (name = 'name') => `
  type Product { id: ID!, ${name}: String! }
  type Query { products: [Product!]!, product(id: ID!): Product @stitch(key: "id") }`;

const supergraphSdl = (reviewsFields = '', name = 'name') =>
  compose({
    catalog: { schema: catalogSdl(name) },
    reviews: { schema: reviewsSdl(reviewsFields) },
  }).toSDL();

describe('bootstrap', () => {
  it('waits for a service that is starting', async () => {
    const reviews = await serveSchema(undefined);
    reviews.server.once('request', () => setTimeout(() => (reviews.schema = reviewsSchema()), 200));
    const { run } = await bootGraph({ catalog, reviews: remote(reviews) });
    expect(await run(STARS)).toEqual(stars);
  });

  it.each([
    ['drops requests', () => serveSchema(undefined)],
    ['hangs', () => serve(() => {})],
  ])('names a service that %s, and the time that it was given', async (_fault, start) => {
    await expect(
      bootGraph({ catalog, reviews: remote(await start()) }, { bootstrapTimeoutMs: 200 }),
    ).rejects.toThrow('Location "reviews" gave no schema in 200 ms (bootstrapTimeoutMs)');
  });

  it('starts without an optional location, which joins when it appears', async () => {
    const reviews = await serveSchema(undefined);
    const { lines, logger } = recorder();
    const { service, run, app } = await bootGraph(
      { catalog, reviews: remote(reviews, { optional: true }) },
      {
        logger,
        bootstrapTimeoutMs: 50,
        composition: { rootEntrypoints: { 'Query.reviewed': 'reviews' } },
      },
    );
    expect(service.supergraph.locations).toEqual(['catalog']);
    expect(lines).toEqual([expect.stringContaining('Location "reviews" gave no schema')]);
    expect(app.get(StitchingHealthIndicator)).toBeInstanceOf(StitchingHealthIndicator);

    reviews.schema = reviewsSchema();
    await until(() => service.supergraph.locations.includes('reviews'));
    expect(await run(STARS)).toEqual(stars);
  });
});

describe('reload', () => {
  it('swaps in a changed graph, and only a changed one', async () => {
    const reviews = await serveSchema(reviewsSchema());
    const { service, run } = await bootGraph({ catalog, reviews: remote(reviews) });
    const outcomes: string[] = [];
    service.events$.subscribe((event) => event.type === 'reload' && outcomes.push(event.outcome));

    const before = service.supergraph;
    expect(await service.reload()).toEqual({ changed: false, failures: [] });
    expect(service.supergraph).toBe(before);

    reviews.schema = reviewsSchema('votes: Int', { votes: () => 3 });
    const results = await Promise.all([service.reload(), service.reload()]);
    expect(results.map(({ changed }) => changed)).toEqual([true, false]);
    expect(await run('{ product(id: 1) { votes } }')).toEqual({ data: { product: { votes: 3 } } });
    expect(outcomes).toEqual(['unchanged', 'changed', 'unchanged']);
  });

  it('finishes a request in flight on the old graph, and uses no old plan on the new one', async () => {
    const held = gate();
    const first = schemaOf('type Query { answer: String, a: Int }', {
      Query: { answer: () => held.pass().then(() => 'first') },
    });
    const second = schemaOf('type Query { answer: String, b: Int }', {
      Query: { answer: () => 'second' },
    });
    const schemaFile = await fileWith('type Query { b: Int }');
    const { service, run } = await bootGraph(
      { first: { schema: first }, second: { url: (await serveSchema(second)).url, schemaFile } },
      { planCache: new Map() },
    );

    const inFlight = run('{ answer }');
    await until(() => held.isReached);
    await writeFile(schemaFile, 'type Query { answer: String, b: Int }');
    await service.reload();
    expect(await run('{ answer }')).toEqual({ data: { answer: 'second' } });
    held.open();
    expect(await inFlight).toEqual({ data: { answer: 'first' } });
  });

  it('keeps the last good graph, and logs a lasting fault once', async () => {
    const reviews = await serveSchema(reviewsSchema());
    const { lines, logger } = recorder();
    const { service, run } = await bootGraph({ catalog, reviews: remote(reviews) }, { logger });
    const events: unknown[] = [];
    service.events$.subscribe((event) => events.push(event));

    reviews.schema = reviewsSchema('name: Int');
    await expect(service.reload()).rejects.toThrow(CompositionError);
    await expect(service.reload()).rejects.toThrow('Product.name');
    expect(events).toMatchObject(
      Array(2).fill({ outcome: 'failed', error: expect.any(CompositionError) }),
    );
    expect(lines).toEqual([expect.stringMatching(/last good one serves on.*Product\.name/s)]);
    expect(await run(STARS)).toEqual(stars);
  });

  it('keeps the schema of a service that is down, and takes the changes of the others', async () => {
    const reviews = await serveSchema(reviewsSchema());
    const news = await serveSchema(schemaOf('type Query { old: Int }'));
    const { service } = await bootGraph({
      catalog,
      reviews: remote(reviews),
      news: { url: news.url },
    });

    reviews.schema = undefined;
    news.schema = schemaOf('type Query { latest: Int }');
    expect(await service.reload()).toMatchObject({
      changed: true,
      failures: [{ location: 'reviews' }],
    });
    expect(fieldsOf(service.supergraph.schema, 'Query')).toEqual([
      'latest',
      'product',
      'products',
      'reviewed',
    ]);
  });

  it('polls until shutdown', async () => {
    const reviews = await serveSchema(reviewsSchema());
    const { service, app } = await bootGraph(
      { catalog, reviews: remote(reviews) },
      { pollIntervalMs: 10 },
    );
    reviews.schema = reviewsSchema('votes: Int');
    await until(() => productFields(service).includes('votes'));

    await app.close();
    await sleep(50);
    const polls = reviews.headers.length;
    await sleep(100);
    expect(reviews.headers).toHaveLength(polls);
    await expect(service.reload()).rejects.toThrow('shutting down');
  });
});

describe('a stored supergraph', () => {
  const bootStored = async (supergraph, options = {}) => {
    const reviews = await serveSchema(reviewsSchema());
    return {
      reviews,
      ...(await bootGraph({ catalog, reviews: { url: reviews.url } }, { supergraph, ...options })),
    };
  };

  it.each([
    ['text', async (sdl) => sdl],
    ['a path', fileWith],
    [
      'a file in UTF-16 with CRLF',
      async (sdl) => ({
        file: await fileWith(Buffer.from(`\uFEFF${sdl.replaceAll('\n', '\r\n')}`, 'utf16le')),
      }),
    ],
    ['a URL', async (sdl) => ({ url: (await serve((_req, res) => res.end(sdl))).url })],
  ])('loads from %s, and fetches no schema', async (_form, store) => {
    const { run, reviews } = await bootStored(await store(supergraphSdl()));
    expect(reviews.headers).toEqual([]);
    expect(await run(STARS)).toEqual(stars);
  });

  it("calls the URLs in Apollo's", async () => {
    const { url } = await serveSchema(
      schemaOf('type Query { year: Int }', { Query: { year: () => 1999 } }),
    );
    const supergraph = `
      schema
        @link(url: "https://specs.apollo.dev/link/v1.0")
        @link(url: "https://specs.apollo.dev/join/v0.3", for: EXECUTION) { query: Query }
      enum join__Graph { LEGACY @join__graph(name: "legacy", url: "${url}") }
      type Query @join__type(graph: LEGACY) { year: Int }`;
    const { run } = await bootGraph({}, { supergraph });
    expect(await run('{ year }')).toEqual({ data: { year: 1999 } });
  });

  it('stops the app, and says where, if a module no longer fits', async () => {
    await expect(bootStored(supergraphSdl('', 'title'))).rejects.toThrow(
      /Product\.title.*catalog|catalog.*Product\.title/s,
    );
  });

  it('stops the app if the locations are not its own', async () => {
    const supergraph = supergraphSdl();
    await expect(bootGraph({ catalog }, { supergraph })).rejects.toThrow(
      'Location "reviews" is in the option "supergraph", but nothing answers it',
    );
    await expect(bootGraph({ products: catalog }, { supergraph })).rejects.toThrow(
      'Location "products" is not in',
    );
  });

  it('names a file that is missing or damaged, and a URL without its query', async () => {
    const file = await fileWith(supergraphSdl().slice(0, -20));
    await expect(bootStored({ file })).rejects.toThrow(file);
    await expect(bootStored('missing.graphql')).rejects.toThrow(/missing\.graphql.*no such file/);

    const { url } = await serve((_req, res) => res.writeHead(403).end());
    await expect(
      bootStored({ url: `${url}?token=secret` }, { bootstrapTimeoutMs: 0 }),
    ).rejects.toThrow(`${url}: it answered 403`);
  });

  it('sends its headers to no other origin', async () => {
    const keys: unknown[] = [];
    const bucket = await serve(
      (req, res) => (keys.push(req.headers.key), res.end(supergraphSdl())),
    );
    const { url } = await serve(
      (req, res) => (
        keys.push(req.headers.key),
        res.writeHead(302, { location: bucket.url }).end()
      ),
    );
    await bootStored({ url, headers: { key: 'secret' } });
    expect(keys).toEqual(['secret', undefined]);
  });

  it('is watched in a file, through a damaged version and a replacement', async () => {
    const file = await fileWith(supergraphSdl());
    const { lines, logger } = recorder();
    const { service, run } = await bootStored({ file, watch: true }, { logger });

    await writeFile(file, 'type {');
    await until(() => lines.length > 0);
    expect(await run(STARS)).toEqual(stars);

    await writeFile(`${file}.new`, supergraphSdl('votes: Int'));
    await rename(`${file}.new`, file);
    await until(() => productFields(service).includes('votes'));
  });

  it('is polled at a URL', async () => {
    let sdl = supergraphSdl();
    const { url } = await serve((_req, res) => res.end(sdl));
    const { service } = await bootStored({ url }, { pollIntervalMs: 10 });
    sdl = supergraphSdl('votes: Int');
    await until(() => productFields(service).includes('votes'));
    expect(productFields(service)).toEqual(['id', 'name', 'stars', 'votes']);
  });
});

describe('shutdown', () => {
  async function withRequestInFlight(options = {}) {
    const held = gate();
    const reviews = await serveSchema(reviewsSchema());
    const schema = schemaOf('type Product { id: ID! } type Query { slow: Product }', {
      Query: { slow: () => held.pass().then(() => ({ id: 1 })) },
    });
    const { app, run } = await bootGraph({ slow: { schema }, reviews: remote(reviews) }, options);
    const answer = run('{ slow { stars } }');
    await until(() => held.isReached);
    return { app, answer, held, reviews };
  }

  it('lets a request make its later calls, and then closes its connections', async () => {
    const { app, answer, held, reviews } = await withRequestInFlight();
    const closed = app.close();
    await sleep(50);
    held.open();
    expect(await answer).toEqual({ data: { slow: { stars: 5 } } });

    await closed;
    reviews.server.keepAliveTimeout = 0;
    await until(
      () =>
        new Promise((resolve) => reviews.server.getConnections((_, count) => resolve(count === 0))),
    );
  });

  it('does not wait for ever', async () => {
    const { app, answer, held } = await withRequestInFlight({ shutdownTimeoutMs: 20 });
    await app.close();
    held.open();
    expect(await answer).toMatchObject({
      data: { slow: { stars: null } },
      errors: [{ extensions: { location: 'reviews' } }],
    });
  });
});
