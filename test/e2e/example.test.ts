import { ExpressAdapter } from '@nestjs/platform-express';
import { StitchingService } from 'nestjs-stitching';
import { AppModule } from '../../example/src/app.module.js';
import { ReviewsServiceModule } from '../../example/src/reviews-service/reviews-service.module.js';
import { sampleQuery } from '../../example/src/sample-query.js';
import { afterTest, listen, platforms } from '../nest/support/apps.js';

describe.each(platforms)('the example shop on %s', (_name, adapter) => {
  async function openShop() {
    const reviews = await listen({ imports: [ReviewsServiceModule] }, new ExpressAdapter());
    process.env.REVIEWS_URL = reviews.url;
    afterTest(() => delete process.env.REVIEWS_URL);
    return { reviews, ...(await listen({ imports: [AppModule] }, adapter())) };
  }

  it('answers its sample query from all three locations', async () => {
    const { post } = await openShop();
    const { data, errors } = await post(sampleQuery);
    expect(errors).toBeUndefined();
    expect(data.products[1]).toEqual({
      name: 'Teapot',
      price: 2400,
      inStock: 0,
      reviews: [{ stars: 4, body: 'Pours without a drip.' }],
    });
  });

  it('tells a subscriber of a restock', async () => {
    const { app, post } = await openShop();
    const query = 'subscription { stockChanged { name inStock reviews { stars } } }';
    const events = (await app.get(StitchingService).subscribe({ query })) as AsyncGenerator;
    await post('mutation { restock(id: 2, quantity: 5) { id } }');
    expect((await events.next()).value).toEqual({
      data: { stockChanged: { name: 'Teapot', inStock: 5, reviews: [{ stars: 4 }] } },
    });
    await events.return(undefined);
  });

  it('loses only the reviews while their service is down', async () => {
    const { post, reviews } = await openShop();
    await reviews.app.close();
    expect(await post('{ productsByIds(ids: [1]) { name reviews { stars } } }')).toMatchObject({
      data: { productsByIds: [{ name: 'Kettle', reviews: null }] },
      errors: [{ extensions: { location: 'reviews' } }],
    });
  });
});
