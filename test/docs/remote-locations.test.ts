import { StitchingModule } from 'nestjs-stitching';
import { HttpExecutable, StitchingClient } from 'nestjs-stitching/core';
import { reply, serve } from '../core/executables/remote/service.js';
import { start } from '../nest/telemetry/app.js';

const sdl = 'type Query { latestReview: String }';
const answer = { data: { latestReview: 'Fine' } };
const service = () =>
  serve((res, { body }) =>
    reply(body.includes('_service') ? { data: { _service: { sdl } } } : answer, 200, {
      'set-cookie': 'seen=1',
    })(res),
  );

describe('docs/remote-locations.md', () => {
  it('fetches the schema, and passes the named headers both ways', async () => {
    const { url: reviewsUrl, requests } = await service();
    const tokens = { current: async () => 'key' };
    // #region module
    const stitching = StitchingModule.forRoot({
      locations: {
        reviews: {
          url: reviewsUrl,
          forwardHeaders: ['authorization'],
          headers: async () => ({ 'x-api-key': await tokens.current() }),
          returnHeaders: ['set-cookie'],
          timeoutMs: 5000,
        },
      },
    });
    // #endregion module
    const { url } = await start({ imports: [stitching] });
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: 'Bearer a', cookie: 'b=1' },
      body: JSON.stringify({ query: '{ latestReview }' }),
    });
    expect(await response.json()).toEqual(answer);
    expect(response.headers.getSetCookie()).toEqual(['seen=1']);
    expect(requests[1].headers).toMatchObject({ authorization: 'Bearer a', 'x-api-key': 'key' });
    expect(requests[1].headers).not.toHaveProperty('cookie');
  });

  it('works without Nest', async () => {
    const { url } = await service();
    // #region core
    const executable = new HttpExecutable({ url });
    const client = new StitchingClient({ locations: { reviews: { schema: sdl, executable } } });
    const result = await client.execute({ query: '{ latestReview }' });
    await executable.close();
    // #endregion core
    expect(result).toEqual(answer);
  });
});
