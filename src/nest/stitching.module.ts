import { Module, Optional, type DynamicModule, type Provider } from '@nestjs/common';
import { defineEndpoint } from './endpoint/endpoint.js';
import { GraphLoader } from './graph/graph-loader.js';
import { createLocationProviders } from './locations/location-providers.js';
import { LocationRegistry } from './locations/location-registry.js';
import { createAsyncOptionsProviders, createOptionsProviders } from './options-providers.js';
import { persistedQueryStoreProvider } from './persisted-query-store.provider.js';
import type {
  StitchingFeatureOptions,
  StitchingModuleAsyncOptions,
  StitchingModuleOptions,
} from './stitching.options.js';
import { StitchingService } from './stitching.service.js';
import { StitchingHealthIndicator } from './telemetry/stitching.health.js';
import { telemetryProvider } from './telemetry/telemetry.js';

/** Serves one GraphQL API, stitched from the app's modules and from remote services. */
@Module({})
export class StitchingModule {
  /** Sets up the graph and its endpoint. Import it once. */
  static forRoot(options: StitchingModuleOptions = {}): DynamicModule {
    // These locations become providers, and are found as such.
    const { imports, endpoint, locations, ...rest } = options;
    return defineRoot({ imports, endpoint, locations }, createOptionsProviders(rest));
  }

  /** As `forRoot`, with options that other providers make. */
  static forRootAsync(options: StitchingModuleAsyncOptions): DynamicModule {
    return defineRoot(options, createAsyncOptionsProviders(options));
  }

  /** Adds locations from a feature module. */
  static forFeature({ imports, locations }: StitchingFeatureOptions): DynamicModule {
    return {
      module: StitchingFeatureModule,
      imports,
      providers: createLocationProviders(locations),
    };
  }
}

@Module({})
class StitchingFeatureModule {
  constructor(@Optional() root?: LocationRegistry) {
    if (!root) {
      throw new Error(
        "StitchingModule.forFeature has no graph to add to. Import StitchingModule.forRoot() in your app's module.",
      );
    }
  }
}

function defineRoot(
  setup: StitchingModuleOptions | StitchingModuleAsyncOptions,
  optionsProviders: Provider[],
): DynamicModule {
  const endpoint = defineEndpoint(setup);
  return {
    module: StitchingModule,
    // Also puts this module's hooks first at bootstrap, and last at shutdown.
    global: true,
    imports: setup.imports,
    controllers: endpoint.controllers,
    providers: [
      ...optionsProviders,
      ...createLocationProviders(setup.locations),
      ...endpoint.providers,
      persistedQueryStoreProvider,
      LocationRegistry,
      GraphLoader,
      StitchingService,
      telemetryProvider,
      StitchingHealthIndicator,
    ],
    exports: [StitchingService, StitchingHealthIndicator, LocationRegistry],
  };
}
