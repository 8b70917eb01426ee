import type { FactoryProvider, Provider } from '@nestjs/common';
import { checkAsyncOptions, checkOptions } from './check-options.js';
import { classOf } from './injected.js';
import type {
  StitchingModuleAsyncOptions,
  StitchingOptions,
  StitchingOptionsFactory,
} from './stitching.options.js';
import { STITCHING_OPTIONS } from './tokens.js';

/** Provides options that are known now, and the classes that they name. */
export function createOptionsProviders(options: StitchingOptions): Provider[] {
  const { planCache, persistedQueryStore, errorHooks = [], instruments = [] } = options;
  const classes = [planCache, persistedQueryStore, errorHooks, instruments]
    .flat()
    .flatMap((form) => classOf(form) ?? []);
  return [{ provide: STITCHING_OPTIONS, useFactory: () => checked(options) }, ...classes];
}

/** Provides options that a factory makes. */
export function createAsyncOptionsProviders(options: StitchingModuleAsyncOptions): Provider[] {
  checkAsyncOptions(options);
  const { useClass, useExisting, inject = [] } = options;
  if (options.useFactory) {
    const useFactory = async (...dependencies: unknown[]): Promise<StitchingOptions> =>
      checked(await options.useFactory!(...dependencies));
    return [{ provide: STITCHING_OPTIONS, inject: [...inject], useFactory }];
  }

  const factory = useExisting ?? useClass;
  if (!factory) {
    throw new TypeError('StitchingModule.forRootAsync needs useFactory, useClass or useExisting.');
  }
  const provider: FactoryProvider = {
    provide: STITCHING_OPTIONS,
    inject: [factory],
    async useFactory(maker: Partial<StitchingOptionsFactory>) {
      if (maker.createStitchingOptions) return checked(await maker.createStitchingOptions());
      throw new TypeError(
        `${maker.constructor.name} gives forRootAsync no options. Add the method createStitchingOptions() to it.`,
      );
    },
  };
  return useClass && !useExisting ? [useClass, provider] : [provider];
}

function checked(options: StitchingOptions): StitchingOptions {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError('The factory of StitchingModule.forRootAsync must return the options.');
  }
  const misplaced = ['endpoint', 'imports'].find((name) => name in options);
  if (misplaced) {
    throw new TypeError(
      `The option "${misplaced}" is needed before the factory runs. Move it beside the factory, in forRootAsync({ ${misplaced} }).`,
    );
  }
  checkOptions(options);
  return options;
}
