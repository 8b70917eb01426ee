import { StitchingHealthIndicator, StitchingModule } from '../../../src/index.js';
import { Telemetry } from '../../../src/nest/telemetry/telemetry.js';
import { reset } from '../../core/executables/remote/service.js';
import { schemaOf } from '../../support/stitch.js';
import { answering, as, JOINED, locations, start, startShop, warehouseOf } from './app.js';

describe('events$', () => {
  const listen = (stitching) => {
    const events = [];
    stitching.events$.subscribe({
      next: (e) => events.push(e),
      complete: () => events.push('end'),
    });
    return events;
  };

  it('tells of each call and then of the request', async () => {
    const { stitching, post } = await startShop();
    const events = listen(stitching);
    await post(JOINED, as('web'));
    const common = {
      operationType: 'query',
      operationName: 'Page',
      clientName: 'web',
      durationMs: expect.any(Number),
      errorCodes: [],
    };
    expect(events).toEqual([
      { type: 'call', location: 'catalog', failed: false, ...common },
      { type: 'call', location: 'warehouse', failed: false, ...common },
      { type: 'request', ...common },
    ]);
  });

  it('tells of failed calls and refused requests, by their codes alone', async () => {
    const { stitching, post, warehouse } = await startShop();
    const events = listen(stitching);
    warehouse.answer = reset;
    await post(JOINED);
    await post({
      query: 'query ($id: ID!) { product(id: $id) { id } }',
      variables: { id: ['secret'] },
    });
    expect(events.slice(1)).toMatchObject([
      { type: 'call', failed: true, errorCodes: ['LOCATION_UNAVAILABLE'] },
      { type: 'request', errorCodes: ['LOCATION_UNAVAILABLE'] },
      { type: 'request', errorCodes: ['BAD_USER_INPUT'] },
    ]);
    expect(JSON.stringify(events)).not.toContain('secret');
  });

  it('tells of reloads, and completes at shutdown', async () => {
    const { app, stitching, warehouse } = await startShop();
    const events = listen(stitching);
    await stitching.reload();
    warehouse.answer = answering(warehouseOf('stock: Int, bin: String'));
    await stitching.reload();
    warehouse.answer = answering(warehouseOf('name: Int'));
    await expect(stitching.reload()).rejects.toThrow('Product.name');
    await app.close();
    expect(events).toMatchObject([
      { type: 'reload', outcome: 'unchanged' },
      { type: 'reload', outcome: 'changed' },
      { type: 'reload', outcome: 'failed', error: { name: 'CompositionError' } },
      'end',
    ]);
  });

  it('leaves no instrument enabled while nobody listens', async () => {
    const { instruments, events$ } = await Telemetry.create({ explain: false });
    const enabled = () => instruments.filter((each) => each.enabled !== false).length;
    const before = enabled();
    const subscription = events$.subscribe();
    const during = enabled();
    subscription.unsubscribe();
    expect([before, during, enabled()]).toEqual([0, 1, 0]);
  });
});

describe('field usage', () => {
  const rows = (uses) =>
    uses.map(({ coordinate, client, count }) => `${coordinate} ${client} ${count}`);

  it('counts the fields of the operation that ran, once a request, by client', async () => {
    const { stitching, post } = await startShop({ usage: true });
    const query = `query A { product(id: "1") { __typename a: name ...F } __schema { types { name } } }
      query B { products { id } } fragment F on Product { name stock @skip(if: true) }`;
    for (const client of ['web', 'web', '']) await post({ query, operationName: 'A' }, as(client));
    await post('{ products { nope } }', as('invalid'));
    expect(rows(stitching.usage.list())).toEqual([
      'Product.name (unnamed) 1',
      'Product.name web 2',
      'Product.stock (unnamed) 1',
      'Product.stock web 2',
      'Query.product (unnamed) 1',
      'Query.product web 2',
    ]);
    stitching.usage.reset();
    expect(stitching.usage.list()).toEqual([]);
  });

  it('lists who read a field, even before a reload deprecated it', async () => {
    const { stitching, post, warehouse } = await startShop({ usage: true });
    await post(JOINED, as('ios'));
    expect(stitching.usage.deprecated()).toEqual([]);
    warehouse.answer = answering(warehouseOf('stock: Int @deprecated(reason: "Use bins.")'));
    await stitching.reload();
    expect(stitching.usage.deprecated()).toMatchObject([
      { coordinate: 'Product.stock', client: 'ios', deprecationReason: 'Use bins.' },
    ]);
  });

  it('is bounded in the number and the length of names, and loses no use', async () => {
    const { stitching, post } = await startShop({ usage: { maxClients: 2 } });
    for (const client of ['web', 'x'.repeat(5000), 'c', 'd', 'web']) {
      await post('{ products { __typename } }', as(client));
    }
    expect(rows(stitching.usage.list())).toEqual([
      'Query.products (other) 2',
      'Query.products web 2',
      `Query.products ${'x'.repeat(100)} 1`,
    ]);
  });

  it('takes the name from a function, which may throw', async () => {
    const clientName = ({ context }) => context.user.app;
    const { stitching } = await startShop({ usage: true, clientName });
    const query = '{ products { __typename } }';
    await stitching.execute({ query, context: { user: { app: 'jobs' } } });
    expect(await stitching.execute({ query })).not.toHaveProperty('errors');
    expect(stitching.usage.list().map(({ client }) => client)).toEqual(['(unnamed)', 'jobs']);
  });

  it('says so if it is off, or wrongly set', async () => {
    const { usage } = await Telemetry.create();
    expect(() => usage.deprecated()).toThrow('Set telemetry: { usage: true }.');
    await expect(Telemetry.create({ usage: { maxClients: 0 } })).rejects.toThrow(
      'maxClients must be',
    );
  });
});

describe('explain', () => {
  const asking = { query: JOINED, extensions: { explain: true } };

  it('gives the plan and the time of each step, to a request that asks', async () => {
    const { post } = await startShop();
    const [{ data, extensions }, plain] = await Promise.all([post(asking), post(JOINED)]);
    const { plan, calls, durationMs } = extensions.explain;
    expect(plain).toEqual({ data });
    expect(plan.steps.map(({ location }) => location)).toEqual(['catalog', 'warehouse']);
    expect(calls).toMatchObject([
      { location: 'catalog', steps: [0] },
      { location: 'warehouse', steps: [1] },
    ]);
    expect(calls[1].startMs).toBeGreaterThan(calls[0].startMs);
    expect(durationMs).toBeGreaterThan(calls[1].durationMs);
  });

  it('gives nothing in production', async () => {
    const { NODE_ENV } = process.env;
    process.env.NODE_ENV = 'production';
    const { post } = await startShop().finally(() => (process.env.NODE_ENV = NODE_ENV));
    expect(Object.keys(await post(asking))).toEqual(['data']);
  });
});

describe('the health indicator', () => {
  it('pings, or goes by recent calls', async () => {
    const { app, post, warehouse } = await startShop();
    const health = app.get(StitchingHealthIndicator);
    warehouse.answer = reset;
    expect(await health.checkAll()).toMatchObject({
      catalog: { status: 'up' },
      warehouse: { status: 'down', lastFailure: 'LOCATION_UNAVAILABLE' },
    });
    const passive = async () => (await health.check('warehouse', { ping: false })).warehouse.status;
    expect(await passive()).toBe('up');
    for (let call = 0; call < 10; call++) await post(JOINED);
    expect(await passive()).toBe('down');
  });

  it('shows an optional location as down until it joins', async () => {
    const { warehouse, locations: given } = await locations();
    const working = warehouse.answer;
    warehouse.answer = reset;
    const { app, stitching } = await start({
      imports: [
        StitchingModule.forRoot({
          bootstrapTimeoutMs: 50,
          locations: { ...given, warehouse: { ...given.warehouse, optional: true } },
        }),
      ],
    });
    const health = app.get(StitchingHealthIndicator);
    expect(await health.check('warehouse')).toEqual({
      warehouse: { status: 'down', joined: false },
    });
    warehouse.answer = working;
    await stitching.reload();
    expect(await health.check('warehouse')).toMatchObject({ warehouse: { status: 'up' } });
  });

  it('names the locations when asked for one that is not there', async () => {
    const locations = { only: { schema: schemaOf('type Query { a: Int }') } };
    const { app } = await start({ imports: [StitchingModule.forRoot({ locations })] });
    await expect(app.get(StitchingHealthIndicator).check('olny')).rejects.toThrow(
      'There is no location "olny". Use one of: only.',
    );
  });
});
