import type { FactoryProvider } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { PERSISTED_QUERY_STORE, type EndpointOptions } from './endpoint/endpoint.options.js';
import { resolveStore } from './injected.js';
import type { StitchingOptions } from './stitching.options.js';
import { STITCHING_OPTIONS } from './tokens.js';

type Store = NonNullable<EndpointOptions['persistedQueryStore']>;

/** Stands in for the user's store, which may not exist yet when the endpoint is constructed. */
export const persistedQueryStoreProvider: FactoryProvider = {
  provide: PERSISTED_QUERY_STORE,
  inject: [STITCHING_OPTIONS, ModuleRef],
  useFactory({ persistedQueryStore: form }: StitchingOptions, moduleRef: ModuleRef) {
    if (!form) return null;
    let resolved: Promise<Store> | undefined;
    const store = (): Promise<Store> =>
      (resolved ??= resolveStore('persistedQueryStore', form, moduleRef));
    return {
      onModuleInit: store,
      get: async (key: string) => (await store()).get(key),
      set: async (key: string, query: string) => (await store()).set(key, query),
    };
  },
};
