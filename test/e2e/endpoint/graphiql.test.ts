import { platforms, serveShop } from './app.js';

const headers = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' };

describe.each(platforms)('GraphiQL on %s', (platform) => {
  it('is what a browser gets, unless it asks for an operation', async () => {
    const { url, get } = await serveShop(platform);
    expect(await (await fetch(url, { headers })).text()).toContain('<title>GraphiQL</title>');
    expect((await get({ query: '{ echo }' }, headers)).body).toEqual({ data: { echo: null } });
  });

  it('serves its own files and no others', async () => {
    const { url, get } = await serveShop(platform);
    expect(await (await fetch(`${url}?graphiql=react.js`)).text()).toContain('React');
    expect((await get({ graphiql: '../../package.json' })).status).toBe(404);
  });

  it('serves nothing when it is off', async () => {
    const { get } = await serveShop(platform, { graphiql: false });
    expect((await get({}, headers)).status).toBe(400);
    expect((await get({ graphiql: 'react.js' })).status).toBe(400);
  });
});
