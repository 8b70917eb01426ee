import { createHash } from 'node:crypto';
import { Inject, Injectable, Scope } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { CONTEXT, GqlExecutionContext, Query, Resolver } from '@nestjs/graphql';
import { StitchingModule } from 'nestjs-stitching';
import { listen, moduleOf, platforms, serveSchema, until } from '../nest/support/apps.js';
import { CatalogModule, reviewsLookups, reviewsSchema, StockModule } from '../nest/support/shop.js';

const catalog = { module: CatalogModule };

describe.each(platforms)('StitchingModule on %s', (_name, adapter) => {
  it('passes chosen headers both ways, under a context that has no request', async () => {
    const reviews = await serveSchema(
      reviewsSchema('', {
        stars(_product, _args, { res }) {
          res.setHeader('set-cookie', ['a=1', 'b=2']).setHeader('x-internal', 'yes');
          return 5;
        },
      }),
    );
    const root = StitchingModule.forRootAsync({
      useFactory: () => ({
        context: () => ({ user: 'ada' }),
        locations: {
          catalog,
          stock: { module: StockModule },
          reviews: {
            url: reviews.url,
            stitch: reviewsLookups,
            forwardHeaders: ['authorization'],
            returnHeaders: ['set-cookie'],
            headers: ({ user }) => ({ 'x-user': user }),
          },
        },
      }),
    });
    const { send } = await listen({ imports: [CatalogModule, StockModule, root] }, adapter());
    const response = await send('{ product(id: 1) { name inStock stars } }', {
      authorization: 'Bearer a',
      cookie: 'c=3',
    });

    expect(await response.json()).toEqual({
      data: { product: { name: 'Kettle', inStock: 10, stars: 5 } },
    });
    expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
    expect(response.headers.has('x-internal')).toBe(false);
    expect(reviews.headers.at(-1)).toMatchObject({ authorization: 'Bearer a', 'x-user': 'ada' });
    expect(reviews.headers.at(-1)).not.toHaveProperty('cookie');
  });

  it('gives each request one scope, across locations', async () => {
    let visits = 0;
    @Injectable({ scope: Scope.REQUEST })
    class Visit {
      readonly label: string;
      constructor(@Inject(CONTEXT) { req }) {
        this.label = `${req.headers.user} ${++visits}`;
      }
    }
    const imports = [moduleOf([Visit], { exports: [Visit] })];
    const [a, b] = ['a', 'b'].map((name) => {
      @Resolver()
      class Visits {
        constructor(private readonly visit: Visit) {}
        @Query(() => String, { name }) label() {
          return this.visit.label;
        }
      }
      return moduleOf([Visits], { imports });
    });
    const root = StitchingModule.forRoot({ locations: { a: { module: a! }, b: { module: b! } } });
    const { post } = await listen({ imports: [a, b, root] }, adapter());

    expect(await post('{ a b }', { user: 'ada' })).toEqual({ data: { a: 'ada 1', b: 'ada 1' } });
    expect(await post('{ a b }', { user: 'bo' })).toEqual({ data: { a: 'bo 2', b: 'bo 2' } });
  });

  it('runs a global guard at local resolvers', async () => {
    const guard = {
      canActivate: (context) =>
        'user' in GqlExecutionContext.create(context).getContext().req.headers,
    };
    const root = StitchingModule.forRoot({
      locations: { catalog },
      endpoint: { mount: 'adapter' },
    });
    const { post } = await listen(
      { imports: [CatalogModule, root], providers: [{ provide: APP_GUARD, useValue: guard }] },
      adapter(),
    );

    expect(await post('{ product(id: 1) { name } }', { user: 'ada' })).toEqual({
      data: { product: { name: 'Kettle' } },
    });
    expect((await post('{ product(id: 1) { name } }')).errors).toMatchObject([
      { extensions: { code: 'FORBIDDEN' } },
    ]);
  });

  it('injects the store for persisted queries', async () => {
    @Injectable()
    class Queries extends Map<string, string> {}
    const root = StitchingModule.forRoot({ locations: { catalog }, persistedQueryStore: Queries });
    const { app, post } = await listen({ imports: [CatalogModule, root] }, adapter());

    const query = '{ products { name } }';
    const sha256Hash = createHash('sha256').update(query).digest('hex');
    await post(query, {}, { extensions: { persistedQuery: { version: 1, sha256Hash } } });
    await until(() => app.get(Queries).size > 0);
    expect([...app.get(Queries).values()]).toEqual([query]);
  });
});
