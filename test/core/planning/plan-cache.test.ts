import { fail, shop } from '../../support/shop.js';
import { stitch } from '../../support/stitch.js';

const query =
  'query ($id: ID!, $all: Boolean = true) { product(id: $id) { name stock @include(if: $all) } }';
const kettle = { data: { product: { name: 'Kettle', stock: 3 } } };

it('holds one entry for each plan, as JSON with no request values', async () => {
  const planCache = new Map();
  const graph = stitch(shop(), { planCache });
  await graph.run(query, { id: 'secret-1' });
  await graph.run(query.replaceAll(' ', '  '), { id: 'secret-2', all: true });
  expect(planCache.size).toBe(1);
  await graph.run(query, { id: 'secret-3', all: false });
  expect([...planCache.values()].map((text) => JSON.parse(text).steps.length)).toEqual([2, 1]);
  expect([...planCache].join()).not.toContain('secret');
});

it('serves another client of the same graph, and none of another graph', async () => {
  const entries = new Map();
  let writes = 0;
  const planCache = {
    get: async (key) => entries.get(key),
    set: (key, plan) => (writes++, entries.set(key, plan)),
  };
  await stitch(shop(), { planCache }).run(query, { id: '1' });
  expect(await stitch(shop(), { planCache }).run(query, { id: '1' })).toEqual(kettle);
  expect(writes).toBe(1);
  const { catalog, warehouse } = shop();
  await stitch({ catalog, warehouse }, { planCache }).run(query, { id: '1' });
  expect(writes).toBe(2);
});

it('is asked once, however many requests wait or follow', async () => {
  let reads = 0;
  const graph = stitch(shop(), { planCache: { get: async () => void reads++, set() {} } });
  await Promise.all([graph.run(query, { id: '1' }), graph.run(query, { id: '2' })]);
  await graph.run(query, { id: '3' });
  expect(reads).toBe(1);
});

it.each([
  ['throws', { get: fail('Down'), set() {} }],
  ['rejects a write', { get() {}, set: () => Promise.reject(new Error('Full')) }],
  ['stalls', { get: () => new Promise(() => {}), set: () => new Promise(() => {}) }],
  ['holds text', { get: () => 'junk', set() {} }],
  ['holds null', { get: () => 'null', set() {} }],
  ['holds half a plan', { get: (key) => JSON.stringify({ key, format: 1, steps: [] }), set() {} }],
])('costs only a log line when it %s', async (_, planCache) => {
  const graph = stitch(shop(), { planCache, planCacheTimeoutMs: 5 });
  expect(await graph.run(query, { id: '1' })).toEqual(kettle);
  expect(graph.logs).toEqual([expect.stringContaining('plan cache')]);
});

it("does not run another operation's plan", async () => {
  let only;
  const graph = stitch(shop(), {
    planCache: { get: () => only, set: (_, plan) => (only ??= plan) },
  });
  await graph.run('{ latest { body } }');
  expect(await graph.run(query, { id: '1' })).toEqual(kettle);
});
