import { createHash } from 'node:crypto';
import { CACHE_MANAGER, CacheModule } from '@nestjs/cache-manager';
import { StitchingModule } from 'nestjs-stitching';
import { listen, shop } from '../e2e/endpoint/app.js';

const { locations } = shop();
const query = '{ echo(text: "hi") }';

it('runs nothing but the manifests', async () => {
  const webManifest = { a1: query };
  // #region trusted
  const stitching = StitchingModule.forRoot({
    locations,
    persistedOperations: { manifests: [webManifest], only: true },
  });
  // #endregion trusted

  const { post } = await listen('express', { imports: [stitching] });
  expect((await post({ documentId: 'a1' })).body).toEqual({ data: { echo: 'hi' } });
  expect((await post({ query: '{ user }' })).body.errors[0].extensions.code).toBe(
    'PERSISTED_QUERY_REQUIRED',
  );
});

it('keeps automatic persisted queries in an injected store', async () => {
  // #region store
  const stitching = StitchingModule.forRoot({
    imports: [CacheModule.register({ ttl: 24 * 60 * 60 * 1000 })],
    locations,
    persistedQueryStore: { useExisting: CACHE_MANAGER },
  });
  // #endregion store

  const { app, post } = await listen('express', { imports: [stitching] });
  const sha256Hash = createHash('sha256').update(query).digest('hex');
  await post({ query, extensions: { persistedQuery: { version: 1, sha256Hash } } });
  expect(await app.get(CACHE_MANAGER).get(`apq:${sha256Hash}`)).toBe(query);
});
