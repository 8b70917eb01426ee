import KeyvRedis from '@keyv/redis';
import { CACHE_MANAGER, CacheModule } from '@nestjs/cache-manager';
import { StitchingModule, type StitchingOptions } from '../../src/index.js';

/** The graph of one replica, set up as the docs advise. */
export function replicaModule(redisUrl: string, options: StitchingOptions) {
  // #region replica
  const redis = CacheModule.registerAsync({
    useFactory: () => ({
      // Without this, commands pile up in memory for as long as Redis is away.
      stores: [new KeyvRedis({ url: redisUrl, disableOfflineQueue: true })],
      ttl: 24 * 60 * 60 * 1000,
    }),
  });

  const stitching = StitchingModule.forRoot({
    ...options,
    imports: [redis],
    planCache: { useExisting: CACHE_MANAGER },
    persistedQueryStore: { useExisting: CACHE_MANAGER },
  });
  // #endregion replica
  return stitching;
}
