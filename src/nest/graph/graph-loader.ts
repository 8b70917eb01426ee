import { Inject, Injectable, Logger, Optional } from '@nestjs/common';
import { ModuleRef, ModulesContainer } from '@nestjs/core';
import type { EngineOptions } from '../../core/client-options.js';
import { httpExceptionHook } from '../http-exception.hook.js';
import { resolveInjected, resolveStore, withMethods, type Injected } from '../injected.js';
import { LocationRegistry } from '../locations/location-registry.js';
import { findModuleSources } from '../locations/module-sources.js';
import { openLocation, type OpenLocation } from '../locations/open-location.js';
import { RemotePool } from '../locations/remote-pool.js';
import { buildModuleSchemas } from '../module-schema/build-module-schemas.js';
import type { StitchingOptions } from '../stitching.options.js';
import { Telemetry } from '../telemetry/telemetry.js';
import { COMPOSE_ONLY, STITCHING_OPTIONS } from '../tokens.js';
import { ComposedGraph } from './composed-graph.js';
import type { GraphSource } from './graph-source.js';
import { StoredGraph } from './stored-graph.js';
import { createSupergraphReader } from './supergraph-source.js';

/** Turns the module's options and providers into what the engine takes. */
@Injectable()
export class GraphLoader {
  private readonly remotes: RemotePool;

  constructor(
    @Inject(STITCHING_OPTIONS) private readonly options: StitchingOptions,
    private readonly registry: LocationRegistry,
    private readonly moduleRef: ModuleRef,
    private readonly telemetry: Telemetry,
    container: ModulesContainer,
    @Optional() @Inject(COMPOSE_ONLY) private readonly composeOnly = false,
  ) {
    const roots = [...container.values()].filter(({ providers }) =>
      providers.has(LocationRegistry),
    );
    if (roots.length > 1) {
      throw new Error(
        'StitchingModule.forRoot is imported more than once. Keep one, and add locations with StitchingModule.forFeature.',
      );
    }
    this.remotes = new RemotePool(options.remoteDefaults);
  }

  /** Builds and opens every location. */
  async openSource(): Promise<GraphSource> {
    const { supergraph, composition } = this.options;
    const locations = await this.openLocations();
    return supergraph === undefined || this.composeOnly
      ? new ComposedGraph(locations, composition)
      : new StoredGraph(createSupergraphReader(supergraph), locations, this.remotes, composition);
  }

  /** The engine's options, with what they name taken from dependency injection. */
  async resolveEngineOptions(): Promise<EngineOptions> {
    const { options, moduleRef } = this;
    const hooks = await this.resolveAll('errorHooks', options.errorHooks, ['onError']);
    const instruments = await this.resolveAll('instruments', options.instruments, []);
    return {
      compileAfter: options.compileAfter,
      digest: options.digest,
      errorHooks: [httpExceptionHook, ...hooks],
      instruments: [...this.telemetry.instruments, ...instruments],
      introspection: options.introspection,
      limits: options.limits,
      logger: options.logger ?? new Logger('Stitching'),
      maskErrors: options.maskErrors,
      maxCachedOperations: options.maxCachedOperations,
      planCache:
        options.planCache && (await resolveStore('planCache', options.planCache, moduleRef)),
      planCacheTimeoutMs: options.planCacheTimeoutMs,
    };
  }

  /** Releases the connections to remote locations. */
  close(): Promise<void> {
    return this.remotes.close();
  }

  private async openLocations(): Promise<OpenLocation[]> {
    const { composition = {} } = this.options;
    const found = await this.registry.find(this.options.locations);
    const built = await buildModuleSchemas(
      findModuleSources(found, this.moduleRef),
      this.moduleRef,
      {
        stitch: composition.stitchDirective ?? 'stitch',
        visibility: composition.visibilityDirective ?? 'visibility',
        computed: composition.computedDirective ?? 'computed',
      },
    );
    return [...found.locations].map(([name, location]) => {
      const opened = openLocation(name, location, built.get(name), this.remotes);
      // A supergraph that is composed to be stored must be whole.
      return this.composeOnly ? { ...opened, isOptional: false } : opened;
    });
  }

  private async resolveAll<T>(
    option: string,
    forms: readonly Injected<T>[] = [],
    methods: readonly string[],
  ): Promise<T[]> {
    const isList: boolean = Array.isArray(forms);
    if (!isList) throw new TypeError(`The option "${option}" must be an array.`);
    const values = await Promise.all(forms.map((form) => resolveInjected(form, this.moduleRef)));
    return values.map((value, index) => withMethods(`${option}[${index}]`, value, methods));
  }
}
