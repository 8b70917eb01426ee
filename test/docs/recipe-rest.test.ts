import { BadGatewayException, Inject, Injectable, Module } from '@nestjs/common';
import { Args, Context, Field, ID, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Stitch, StitchingModule } from 'nestjs-stitching';
import { boot, serve } from '../nest/support/apps.js';
import { CatalogModule } from '../nest/support/shop.js';

const PRICES_URL = Symbol('PRICES_URL');

// #region api
interface PriceRow {
  product_id: number;
  amount_cents: number;
}

@Injectable()
class PricesApi {
  constructor(@Inject(PRICES_URL) private readonly baseUrl: string) {}

  async find(ids: string[], authorization?: string): Promise<PriceRow[]> {
    const url = new URL('/prices', this.baseUrl);
    for (const id of ids) url.searchParams.append('product_id', id);
    try {
      const response = await fetch(url, {
        headers: authorization ? { authorization } : {},
        signal: AbortSignal.timeout(5000),
      });
      if (!response.ok) throw new Error(`GET /prices gave ${response.status}.`);
      return (await response.json()) as PriceRow[];
    } catch (cause) {
      throw new BadGatewayException('Prices are unavailable.', { cause });
    }
  }
}
// #endregion api

// #region resolver
@ObjectType('Product')
class PricedProduct {
  @Field(() => ID) id!: string;
  @Field(() => Int, { nullable: true }) priceCents?: number;
}

@Resolver()
class PricesResolver {
  constructor(private readonly api: PricesApi) {}

  @Stitch({ key: 'id', internal: true })
  @Query(() => [PricedProduct], { nullable: 'itemsAndList' })
  async pricedProducts(
    @Args('ids', { type: () => [ID] }) ids: string[],
    @Context('req') req: { headers: { authorization?: string } },
  ): Promise<PricedProduct[]> {
    const rows = await this.api.find(ids, req.headers.authorization);
    return rows.map((row) => ({ id: String(row.product_id), priceCents: row.amount_cents }));
  }
}
// #endregion resolver

async function start(status: number, body: unknown) {
  const requests: unknown[] = [];
  const { url } = await serve((req, res) => {
    requests.push([req.url, req.headers.authorization]);
    res.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });

  @Module({ providers: [PricesResolver, PricesApi, { provide: PRICES_URL, useValue: url }] })
  class PricesModule {}

  // #region locations
  const stitching = StitchingModule.forRoot({
    locations: { catalog: { module: CatalogModule }, prices: { module: PricesModule } },
  });
  // #endregion locations

  const { run } = await boot([CatalogModule, PricesModule, stitching]);
  return { run, requests };
}

const QUERY = '{ products { name priceCents } }';
const priced = (kettle, teapot) => ({
  products: [
    { name: 'Kettle', priceCents: kettle },
    { name: 'Teapot', priceCents: teapot },
  ],
});

it('joins the rows of one request, in whatever order they come', async () => {
  const { run, requests } = await start(200, [
    { product_id: 2, amount_cents: 1500 },
    { product_id: 1, amount_cents: 4000 },
  ]);

  expect(await run(QUERY, { headers: { authorization: 'Bearer a' } })).toEqual({
    data: priced(4000, 1500),
  });
  expect(requests).toEqual([['/prices?product_id=1&product_id=2', 'Bearer a']]);
});

it('leaves a product with no row unpriced', async () => {
  const { run } = await start(200, [{ product_id: 2, amount_cents: 1500 }]);

  expect(await run(QUERY)).toEqual({ data: priced(null, 1500) });
});

it('loses only the prices when the API fails, and tells the client nothing of it', async () => {
  const { run } = await start(503, { detail: 'secret' });
  const result = await run(QUERY);

  expect(result).toMatchObject({
    data: priced(null, null),
    errors: [0, 1].map((index) => ({
      message: 'Prices are unavailable.',
      path: ['products', index],
    })),
  });
  expect(JSON.stringify(result)).not.toMatch(/secret|503|127\.0\.0\.1/);
});
