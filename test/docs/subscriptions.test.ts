import { EventEmitter, on } from 'node:events';
import { Module } from '@nestjs/common';
import { Field, ID, ObjectType, Resolver, Subscription } from '@nestjs/graphql';
import { StitchingModule } from 'nestjs-stitching';
import { listen, platforms, resultsOf, shop, until } from '../e2e/endpoint/app.js';

@ObjectType()
class Product {
  @Field(() => ID)
  id: string;
}

const sales = new EventEmitter();
const { stock } = shop().locations;

// #region app
@Resolver()
class SalesResolver {
  @Subscription(() => Product, { resolve: ([product]) => product })
  productSold() {
    return on(sales, 'sold');
  }
}

@Module({ providers: [SalesResolver] })
class SalesModule {}

@Module({
  imports: [
    SalesModule,
    StitchingModule.forRoot({
      locations: { sales: { module: SalesModule }, stock },
      subscriptions: true,
    }),
  ],
})
class AppModule {}
// #endregion app

describe.each(platforms)('on %s', (platform) => {
  it.each(['ws', 'sse'])("joins a resolver's events, over %s", async (transport) => {
    const server = await listen(platform, { imports: [AppModule] });
    const events = server[transport]().iterate({ query: 'subscription { productSold { stock } }' });
    await until(() => sales.emit('sold', { id: '3' }));
    expect((await events.next()).value).toEqual({ data: { productSold: { stock: 30 } } });
    await events.return();
    await until(() => sales.listenerCount('sold') === 0);
  });
});

it('lets a browser sign in through connectionParams', async () => {
  const { locations } = shop();
  const sessions = { isValid: async (token) => token === 'Bearer a1' };
  // #region auth
  const stitching = StitchingModule.forRoot({
    locations,
    subscriptions: {
      allowedOrigins: ['https://app.example.com'],
      connectionHeaders: ['authorization'],
      onConnect: ({ req }) => sessions.isValid(req.headers.authorization),
    },
  });
  // #endregion auth

  const { ws } = await listen('express', { imports: [stitching] });
  const headers = { origin: 'https://app.example.com' };
  const as = (authorization) =>
    resultsOf(ws({ headers, connectionParams: { authorization } }), '{ echo }');
  expect(await as('Bearer a1')).toEqual([{ data: { echo: null } }]);
  await expect(as('Bearer b2')).rejects.toMatchObject({ code: 4403 });
});
