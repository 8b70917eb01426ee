import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { Inject, Injectable, Optional } from '@nestjs/common';
import { ModuleRef, ModulesContainer } from '@nestjs/core';
import { GRAPHQL_MODULE_OPTIONS, GraphQLSchemaHost } from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import { checkProfiles } from '../http/visibility-profile.js';
import { EndpointService } from '../nest/endpoint/endpoint.service.js';
import { platformOf } from '../nest/endpoint/platforms/platform.js';
import { findProvider } from '../nest/injected.js';
import { LocationRegistry } from '../nest/locations/location-registry.js';
import type { StitchingOptions } from '../nest/stitching.options.js';
import { StitchingService } from '../nest/stitching.service.js';
import { STITCHING_OPTIONS } from '../nest/tokens.js';
import { Admission, withExchange } from './admission.js';
import { StitchingGateway } from './gateway.js';
import { overEngine } from './web-socket.js';

/** The options of `GraphQLModule.forRoot` under `ApolloStitchingDriver`. */
export interface ApolloStitchingDriverConfig extends ApolloDriverConfig {
  /** The location that `autoSchemaFile`, `typeDefs`, `typePaths` or `schema` becomes. Default: `app`. */
  readonly locationName?: string;
}

/** What only this package's own endpoint would honour. */
const ENDPOINT_OPTIONS = [
  'path',
  'context',
  'subscriptions',
  'batching',
  'uploads',
  'persistedOperations',
  'persistedQueryStore',
  'graphiql',
] as const;

/** Serves the graph of `StitchingModule.forRoot({ endpoint: false })` through Apollo Server. */
@Injectable()
export class ApolloStitchingDriver extends ApolloDriver {
  private readonly stitching: StitchingService;

  /** @internal */
  constructor(
    container: ModulesContainer,
    private readonly moduleRef: ModuleRef,
    @Inject(GRAPHQL_MODULE_OPTIONS) config: ApolloStitchingDriverConfig,
    @Optional() stitching?: StitchingService,
    @Optional() locations?: LocationRegistry,
  ) {
    super(container);
    if (!stitching || !locations) {
      throw new Error(
        "ApolloStitchingDriver has no graph to serve. Import StitchingModule.forRoot({ endpoint: false }) in your app's module.",
      );
    }
    this.stitching = stitching;
    if (config.autoSchemaFile || config.typeDefs || config.typePaths || config.schema) {
      locations.adoptByDefault(config.locationName ?? 'app');
    }
  }

  /** Gives the supergraph's schema, which `GraphQLSchemaHost` then holds. */
  override async generateSchema(): Promise<GraphQLSchema> {
    this.checkNoEndpoint();
    await this.stitching.ready();
    return this.stitching.supergraph.schema;
  }

  /** Keeps Apollo Server from undoing what the error hooks and masking have done. */
  override mergeDefaultOptions(config: ApolloDriverConfig): Promise<ApolloDriverConfig> {
    return super.mergeDefaultOptions({
      includeStacktraceInErrorResponses: false,
      ...config,
      autoTransformHttpErrors: false,
    });
  }

  /** Starts Apollo Server, with the engine as its gateway. */
  override async start(config: ApolloDriverConfig): Promise<void> {
    const { stitching, options } = this;
    checkProfiles(options, stitching.supergraph.profiles);

    const admission = new Admission(stitching, options);
    const gateway = new StitchingGateway(stitching, admission);
    const schemaHost = this.moduleRef.get(GraphQLSchemaHost);
    gateway.onSchemaLoadOrUpdate(({ apiSchema }) => (schemaHost.schema = apiSchema));

    const platform = platformOf(this.httpAdapterHost.httpAdapter.getType());
    await super.start({
      ...config,
      gateway,
      subscriptions: overEngine(config, stitching, admission),
      context: withExchange(config.context as (...args: unknown[]) => unknown, platform),
      plugins: [gateway.plugin, ...(config.plugins ?? [])],
    } as ApolloDriverConfig);
  }

  private get options(): StitchingOptions {
    return this.moduleRef.get<StitchingOptions>(STITCHING_OPTIONS, { strict: false });
  }

  private checkNoEndpoint(): void {
    if (findProvider(EndpointService, this.moduleRef)) {
      throw new Error(
        'ApolloStitchingDriver and StitchingModule would both serve the graph. Give StitchingModule the option endpoint: false.',
      );
    }
    const unheeded = ENDPOINT_OPTIONS.find((option) => this.options[option]);
    if (unheeded) {
      throw new Error(
        `StitchingModule's option "${unheeded}" does nothing under ApolloStitchingDriver. Remove it, and use GraphQLModule's own options.`,
      );
    }
  }
}
