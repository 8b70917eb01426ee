import { AsyncLocalStorage } from 'node:async_hooks';
import {
  Injectable,
  Module,
  RequestMethod,
  Scope,
  SetMetadata,
  UseGuards,
  ValidationPipe,
} from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR, APP_PIPE, Reflector } from '@nestjs/core';
import { map } from 'rxjs';
import { platforms, resultsOf, serveShop } from './app.js';

const BUY = 'mutation { buy }';
const KEY = { authorization: 'key' };
const subscriptions = true;

@Injectable()
class KeyGuard {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context) {
    if (this.reflector.get('public', context.getHandler())) return true;
    return context.switchToHttp().getRequest().headers.authorization === 'key';
  }
}

@Injectable({ scope: Scope.REQUEST })
class ScopedKeyGuard extends KeyGuard {}

function keyMiddleware(req, res, next) {
  if (req.headers.authorization === 'key') return next();
  res.statusCode = 403;
  res.end('{}');
}

const withMiddleware = (middleware, route) => {
  @Module({})
  class MiddlewareModule {
    configure(consumer) {
      consumer.apply(middleware).forRoutes(route);
    }
  }
  return MiddlewareModule;
};

const globally = (useClass) => ({ providers: [{ provide: APP_GUARD, useClass }] });

describe.each(platforms)('protecting the endpoint on %s', (platform) => {
  it.each([
    ['a global guard', {}, globally(KeyGuard)],
    ['a request-scoped guard', {}, globally(ScopedKeyGuard)],
    ["a guard among the controller's decorators", { decorators: [UseGuards(KeyGuard)] }, {}],
    ['middleware', {}, { imports: [withMiddleware(keyMiddleware, 'graphql')] }],
    ['middleware on the adapter', { mount: 'adapter' }, { setUp: (app) => app.use(keyMiddleware) }],
  ])('%s holds on every transport', async (_name, endpoint, app) => {
    const { post, get, ws, sse, state } = await serveShop(
      platform,
      { endpoint, subscriptions },
      app,
    );

    expect((await post({ query: BUY })).status).toBe(403);
    expect((await get({ query: '{ echo }' })).status).toBe(403);
    await expect(resultsOf(sse(), BUY)).rejects.toThrow('403');
    await expect(resultsOf(ws({ connectionParams: KEY }), BUY)).rejects.toMatchObject({
      code: 4403,
    });
    expect(state.purchases).toBe(0);

    expect((await post({ query: BUY }, KEY)).body).toEqual({ data: { buy: 1 } });
    expect(await resultsOf(sse({ headers: KEY }), BUY)).toEqual([{ data: { buy: 2 } }]);
    expect(await resultsOf(ws({ headers: KEY }), BUY)).toEqual([{ data: { buy: 3 } }]);
  });

  it('shows guards each operation on a WebSocket, with its body and the address', async () => {
    const seen = [];
    class ReadOnlyGuard {
      canActivate(context) {
        const { method, body, ip } = context.switchToHttp().getRequest();
        seen.push([method, body?.query, ip]);
        return !body?.query.startsWith('mutation');
      }
    }
    const { ws, state } = await serveShop(platform, { subscriptions }, globally(ReadOnlyGuard));
    const client = ws({ lazy: false });

    await expect(resultsOf(client, BUY)).rejects.toEqual([
      {
        message: 'The server refused the request: 403 Forbidden.',
        extensions: { code: 'FORBIDDEN' },
      },
    ]);
    expect(await resultsOf(client, '{ echo }')).toEqual([{ data: { echo: null } }]);
    expect(seen).toEqual([
      ['GET', undefined, '127.0.0.1'],
      ['POST', BUY, '127.0.0.1'],
      ['POST', '{ echo }', '127.0.0.1'],
    ]);
    expect(state.purchases).toBe(0);
  });

  it('holds a WebSocket to middleware that is for POST alone', async () => {
    const route = { path: 'graphql', method: RequestMethod.POST };
    const imports = [withMiddleware(keyMiddleware, route)];
    const { ws } = await serveShop(platform, { subscriptions }, { imports });
    await expect(resultsOf(ws(), BUY)).rejects.toMatchObject([
      { extensions: { code: 'FORBIDDEN' } },
    ]);
  });

  it('takes the chosen headers, and no others, from connectionParams', async () => {
    const options = { subscriptions: { connectionHeaders: ['Authorization'] } };
    const { ws } = await serveShop(platform, options, globally(KeyGuard));
    const client = ws({ connectionParams: { Authorization: 'key', 'x-user': 'admin' } });
    expect(await resultsOf(client, '{ header(name: "x-user") }')).toEqual([
      { data: { header: null } },
    ]);

    const overruled = ws({ connectionParams: KEY, headers: { authorization: 'other' } });
    await expect(resultsOf(overruled, BUY)).rejects.toMatchObject({ code: 4403 });
  });

  it('keeps what middleware put in AsyncLocalStorage, on every transport', async () => {
    const storage = new AsyncLocalStorage();
    const imports = [withMiddleware((_req, _res, next) => storage.run('ada', next), 'graphql')];
    const context = () => ({ user: storage.getStore() });
    const { post, ws } = await serveShop(platform, { context, subscriptions }, { imports });
    const expected = { data: { user: 'ada' } };
    expect((await post(JSON.stringify({ query: '{ user }' }).padEnd(300_000))).body).toEqual(
      expected,
    );
    expect(await resultsOf(ws(), '{ user }')).toEqual([expected]);
  });

  it.each([
    ["the app's own decorator", { decorators: [SetMetadata('public', true)] }],
    ['mounting on the adapter', { mount: 'adapter' }],
  ])('is let past a global guard by %s', async (_name, endpoint) => {
    const { post, get } = await serveShop(platform, { endpoint }, globally(KeyGuard));
    expect((await post({ query: BUY })).body).toEqual({ data: { buy: 1 } });
    expect((await get({ query: '{ echo }' })).body).toEqual({ data: { echo: null } });
  });

  it('is unharmed by a global pipe, and by an interceptor that wraps results', async () => {
    const intercept = (_context, next) => next.handle().pipe(map((data) => ({ wrapped: data })));
    const providers = [
      { provide: APP_INTERCEPTOR, useValue: { intercept } },
      { provide: APP_PIPE, useValue: new ValidationPipe({ whitelist: true, transform: true }) },
    ];
    const { post, sse } = await serveShop(platform, { subscriptions }, { providers });
    expect((await post({ query: BUY })).body).toEqual({ data: { buy: 1 } });
    expect(await resultsOf(sse(), BUY)).toEqual([{ data: { buy: 2 } }]);
  });

  it('serves nothing with endpoint: false', async () => {
    const { post } = await serveShop(platform, { endpoint: false });
    expect((await post({ query: BUY })).status).toBe(404);
  });
});

it('refuses decorators that mounting on the adapter would ignore', async () => {
  const endpoint = { mount: 'adapter', decorators: [UseGuards(KeyGuard)] };
  await expect(serveShop('express', { endpoint })).rejects.toThrow('would do nothing');
});
