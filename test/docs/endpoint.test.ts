import { Module, SetMetadata, UnauthorizedException } from '@nestjs/common';
import { APP_GUARD, Reflector } from '@nestjs/core';
import { StitchingModule } from 'nestjs-stitching';
import { listen, serveShop, shop } from '../e2e/endpoint/app.js';

const { locations } = shop();
const sessions = { find: async (token) => (token === 'Bearer a1' ? 'ada' : undefined) };

// #region app
@Module({
  imports: [
    StitchingModule.forRoot({
      locations,
      path: '/api',
      async context({ req, res }) {
        const user = await sessions.find(req.headers.authorization);
        if (!user) throw new UnauthorizedException();
        return { req, res, user };
      },
    }),
  ],
})
class AppModule {}
// #endregion app

it('serves at the path, with the context', async () => {
  const { post } = await listen('fastify', { imports: [AppModule] }, { path: '/api' });
  const query = { query: '{ user }' };
  expect((await post(query, { authorization: 'Bearer a1' })).body).toEqual({
    data: { user: 'ada' },
  });
  expect((await post(query)).status).toBe(401);
});

it('is let past a global guard in either way', async () => {
  const Public = () => SetMetadata('public', true);
  // #region guards
  const marked = StitchingModule.forRoot({ locations, endpoint: { decorators: [Public()] } });
  const mounted = StitchingModule.forRoot({ locations, endpoint: { mount: 'adapter' } });
  // #endregion guards

  const canActivate = (context) => new Reflector().get('public', context.getClass()) === true;
  const providers = [{ provide: APP_GUARD, useValue: { canActivate } }];
  for (const stitching of [marked, mounted]) {
    const { post } = await listen('express', { imports: [stitching], providers });
    expect((await post({ query: '{ echo }' })).body).toEqual({ data: { echo: null } });
  }
});

it("passes a location's cookies back", async () => {
  const context = ({ res }) => res.cookie('session', 'a1') && {};
  const { url } = await serveShop('express', { context });
  // #region headers
  const stitching = StitchingModule.forRoot({
    locations: { accounts: { url, forwardHeaders: ['cookie'], returnHeaders: ['set-cookie'] } },
  });
  // #endregion headers

  const { post } = await listen('fastify', { imports: [stitching] });
  expect((await post({ query: '{ echo }' })).headers.getSetCookie()).toEqual([
    'session=a1; Path=/',
  ]);
});
