import { StitchingModule } from 'nestjs-stitching';
import { reset, until } from '../core/executables/remote/service.js';
import { JOINED, locations as shop, start } from '../nest/telemetry/app.js';

async function startApp() {
  const { warehouse, locations } = await shop();
  // #region options
  const stitching = StitchingModule.forRoot({
    locations,
    remoteDefaults: { timeoutMs: 5000 },
    shutdownTimeoutMs: 10_000,
    telemetry: { tracing: true },
  });
  // #endregion options
  return { ...(await start({ imports: [stitching] })), warehouse };
}

describe('docs/production.md', () => {
  it('answers with the rest when a location fails', async () => {
    const { post, warehouse } = await startApp();
    warehouse.answer = reset;
    // #region partial
    expect(await post('{ product(id: "1") { name stock } }')).toMatchObject({
      data: { product: { name: 'Kettle', stock: null } },
      errors: [{ extensions: { code: 'LOCATION_UNAVAILABLE', location: 'warehouse' } }],
    });
    // #endregion partial
  });

  it('finishes a request in flight at shutdown, and disconnects', async () => {
    const { app, post, warehouse } = await startApp();
    const working = warehouse.answer;
    let closed;
    warehouse.answer = (res, request) => {
      closed = app.close();
      setTimeout(working, 100, res, request);
    };
    expect(await post(JOINED)).toEqual({ data: { product: { name: 'Kettle', stock: 3 } } });
    await closed;
    await until(() => warehouse.sockets.size === 0);
  });
});
