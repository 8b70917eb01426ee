import { Controller, Get, Injectable } from '@nestjs/common';
import { HealthCheck, HealthCheckService, TerminusModule } from '@nestjs/terminus';
import { filter } from 'rxjs';
import { StitchingHealthIndicator, StitchingModule, StitchingService } from 'nestjs-stitching';
import { reset } from '../core/executables/remote/service.js';
import { answering, as, JOINED, locations, start, warehouseOf } from '../nest/telemetry/app.js';

// #region events
@Injectable()
class FailureCounter {
  readonly byLocation = new Map<string, number>();

  constructor(stitching: StitchingService) {
    stitching.events$
      .pipe(filter((event) => event.type === 'call'))
      .subscribe(({ location, failed }) => {
        if (failed) this.byLocation.set(location, (this.byLocation.get(location) ?? 0) + 1);
      });
  }
}
// #endregion events

// #region health
@Controller('health')
class HealthController {
  constructor(
    private readonly health: HealthCheckService,
    private readonly locations: StitchingHealthIndicator,
  ) {}

  @Get()
  @HealthCheck()
  check() {
    return this.health.check([() => this.locations.check('warehouse')]);
  }
}
// #endregion health

async function startApp() {
  const shop = await locations();
  shop.warehouse.answer = answering(warehouseOf('stock: Int @deprecated(reason: "Use bins.")'));
  const graph = (locations) =>
    // #region options
    StitchingModule.forRoot({
      locations,
      telemetry: { tracing: true, usage: true },
    });
  // #endregion options
  const app = await start({
    imports: [graph(shop.locations), TerminusModule.forRoot({ logger: false })],
    providers: [FailureCounter],
    controllers: [HealthController],
  });
  return { ...app, warehouse: shop.warehouse };
}

describe('docs/telemetry.md', () => {
  it('counts failed calls', async () => {
    const { app, post, warehouse } = await startApp();
    warehouse.answer = reset;
    await post(JOINED);
    expect([...app.get(FailureCounter).byLocation]).toEqual([['warehouse', 1]]);
  });

  it('lists who reads a deprecated field', async () => {
    const { stitching, post } = await startApp();
    await post(JOINED, as('ios'));
    // #region usage
    expect(stitching.usage.deprecated()).toEqual([
      {
        coordinate: 'Product.stock',
        client: 'ios',
        count: 1,
        lastUsed: expect.any(Date),
        deprecationReason: 'Use bins.',
      },
    ]);
    // #endregion usage
  });

  it('reports to Terminus', async () => {
    const { url, warehouse } = await startApp();
    expect((await fetch(`${url}/health`)).status).toBe(200);
    warehouse.answer = reset;
    const response = await fetch(`${url}/health`);
    expect(response.status).toBe(503);
    expect(await response.json()).toMatchObject({ error: { warehouse: { status: 'down' } } });
  });
});
