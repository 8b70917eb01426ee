import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterTest, platforms, serveShop, until } from '../e2e/endpoint/app.js';

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);

let browser;
beforeAll(async () => {
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to its path.');
  browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
}, 120_000);
afterAll(() => browser?.close());

/** Opens the page with no internet. What it asks of other hosts goes to `elsewhere`. */
async function open({ url, origin }, elsewhere = (route) => route.abort()) {
  const page = await browser.newPage();
  afterTest(() => page.close());
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'requestfailed',
    (request) => request.url().startsWith(origin) || faults.push(request.url()),
  );
  await page.route((address) => address.origin !== origin, elsewhere);
  await page.goto(url);
  return {
    page,
    faults,
    press: () => page.locator('.graphiql-execute-button').click(),
    shows: (text) => page.locator('.result-window', { hasText: text }).waitFor(),
  };
}

const defaultQuery = '{ products(ids: [7]) { name stock } }';

it.each(platforms)(
  'runs its default query on %s, offline and under a strict policy',
  async (platform) => {
    const setUp = (app) =>
      app.use((_req, res, next) => {
        res.setHeader('content-security-policy', "script-src 'self'");
        next();
      });
    const { page, faults, press, shows } = await open(
      await serveShop(platform, { graphiql: { defaultQuery } }, { setUp }),
    );
    await press();
    await shows('"stock": 70');

    await page.getByLabel('Show Documentation Explorer').click();
    await page.getByRole('link', { name: 'Product', exact: true }).waitFor();
    expect(faults).toEqual([]);
  },
  90_000,
);

it.each([
  ['server-sent events', true],
  ['a WebSocket', { sse: false }],
])(
  'shows the events of a subscription over %s, until it is stopped',
  async (_name, subscriptions) => {
    const graphiql = { defaultQuery: 'subscription { sold { stock } }' };
    const server = await serveShop('express', { subscriptions, graphiql });
    const { faults, press, shows } = await open(server);
    await press();
    for (const id of [1, 2]) {
      await until(() => server.state.events.emit('sold', { id }));
      await shows(`"stock": ${id * 10}`);
    }
    await press();
    await until(() => server.state.listeners() === 0);
    expect(faults).toEqual([]);
  },
  90_000,
);

it('keeps the default query as text', async () => {
  const text = `"></div></script><script>throw new Error('Ran')</script> &amp; $&`;
  const graphiql = { defaultQuery: `{ echo(text: ${JSON.stringify(text)}) }` };
  const { faults, press, shows } = await open(await serveShop('express', { graphiql }));
  await press();
  await shows(JSON.stringify(text));
  expect(faults).toEqual([]);
}, 90_000);

it('asks a CDN for the pinned files where they are not installed', async () => {
  const project = process.cwd();
  process.chdir(tmpdir());
  const server = await serveShop('express', { graphiql: { defaultQuery } }).finally(() =>
    process.chdir(project),
  );

  // The CDN serves the files of npm packages as they are, so the installed ones stand in for it.
  const asked = [];
  const { press, shows } = await open(server, (route) => {
    const file = new URL(route.request().url()).pathname.replace(/@[\d.]+/, '');
    asked.push(file);
    const headers = { 'access-control-allow-origin': '*' };
    return route.fulfill({ path: join(project, 'node_modules', file), headers });
  });
  await press();
  await shows('"stock": 70');
  expect(asked).toHaveLength(4);
}, 90_000);
