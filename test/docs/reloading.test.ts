import { StitchingModule } from 'nestjs-stitching';
import { filter } from 'rxjs';
import { boot, serveSchema } from '../nest/support/apps.js';
import { CatalogModule, reviewsLookups as stitch, reviewsSchema } from '../nest/support/shop.js';

it('reloads, and reports a graph that does not compose', async () => {
  const reviews = await serveSchema(reviewsSchema());
  const reviewsUrl = reviews.url;

  // #region poll
  const root = StitchingModule.forRoot({
    pollIntervalMs: 30_000,
    locations: {
      catalog: { module: CatalogModule },
      reviews: { url: reviewsUrl, stitch, optional: true },
    },
  });
  // #endregion poll
  const { service: stitching } = await boot([CatalogModule, root]);
  const alerts: unknown[] = [];
  const alert = (error) => alerts.push(error.message);
  reviews.schema = reviewsSchema('votes: Int');

  // #region reload
  stitching.events$.pipe(filter((event) => event.type === 'reload')).subscribe(({ error }) => {
    if (error) alert(error);
  });

  const { changed, failures } = await stitching.reload();
  // #endregion reload
  expect({ changed, failures, alerts }).toEqual({ changed: true, failures: [], alerts: [] });

  reviews.schema = reviewsSchema('name: Int');
  await expect(stitching.reload()).rejects.toThrow('Product.name');
  // A retry for the optional location may report the same fault again.
  expect([...new Set(alerts)]).toEqual([expect.stringContaining('Product.name')]);
});
