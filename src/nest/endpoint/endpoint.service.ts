import type { Server } from 'node:http';
import {
  Controller,
  Inject,
  Injectable,
  Logger,
  Optional,
  RequestMethod,
  VERSION_NEUTRAL,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
  type OnModuleInit,
  type Type,
} from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost } from '@nestjs/core';
import type { PersistedQueryStore } from '../../http/options.js';
import { GraphQLServer } from '../../http/server.js';
import { StitchingService } from '../stitching.service.js';
import { STITCHING_OPTIONS } from '../tokens.js';
import { PERSISTED_QUERY_STORE, type EndpointOptions } from './endpoint.options.js';
import { platformOf, type Platform } from './platforms/platform.js';

/** The token of the `EndpointRoute`. */
export const ENDPOINT_ROUTE = Symbol('ENDPOINT_ROUTE');

/** How requests reach the service. */
export interface EndpointRoute {
  /** Absent where the endpoint is mounted on the adapter. */
  readonly controller: Type | undefined;
}

/** Ties the GraphQL server to the app's HTTP adapter and lifecycle. */
@Injectable()
export class EndpointService implements OnModuleInit, OnApplicationBootstrap, OnModuleDestroy {
  private readonly server: GraphQLServer;
  private readonly path: string;
  private platform: Platform | undefined;

  constructor(
    @Inject(STITCHING_OPTIONS) options: EndpointOptions,
    @Inject(StitchingService) stitching: StitchingService,
    @Inject(ENDPOINT_ROUTE) private readonly route: EndpointRoute,
    @Inject(HttpAdapterHost) private readonly adapterHost: HttpAdapterHost,
    @Inject(ApplicationConfig) private readonly appConfig: ApplicationConfig,
    @Optional() @Inject(PERSISTED_QUERY_STORE) store?: PersistedQueryStore | null,
  ) {
    const logger = new Logger('StitchingEndpoint');
    const persistedQueryStore = store ?? undefined;
    this.server = new GraphQLServer(stitching, { ...options, persistedQueryStore }, logger);
    this.path = joinPaths(options.path ?? '/graphql');
    // Nest reads routes after it has made the providers, so the path may come from a factory.
    if (route.controller)
      Controller({ path: this.path, version: VERSION_NEUTRAL })(route.controller);
  }

  onModuleInit(): void {
    const adapter = this.adapterHost.httpAdapter;
    // A standalone app, a microservice or a testing module has nothing to serve on.
    if (!adapter) return;

    this.platform = platformOf(adapter.getType());
    const { maxBodyBytes } = this.server.settings.limits;
    this.platform.receiveBodies(adapter.getInstance(), this.fullPath(), maxBodyBytes);
    if (this.route.controller) return;

    const handler = (req: unknown, res: unknown): void => void this.serve(req, res);
    adapter.get(this.path, handler);
    adapter.post(this.path, handler);
  }

  async onApplicationBootstrap(): Promise<void> {
    if (!this.platform) return;
    const httpServer = this.adapterHost.httpAdapter.getHttpServer() as Server;
    await this.server.start(httpServer, this.fullPath());
  }

  /** The first hook of shutdown, so that subscriptions end before their sources do. */
  onModuleDestroy(): Promise<void> {
    return this.server.close();
  }

  /** Answers one of the platform's requests. */
  serve(req: unknown, res: unknown): Promise<void> {
    if (!this.platform) throw new Error('The GraphQL endpoint was called before app.init() ended.');
    return this.server.serve(this.platform.exchange(req, res));
  }

  private fullPath(): string {
    const { exclude = [] } = this.appConfig.getGlobalPrefixOptions();
    const isExcluded = exclude.some(
      ({ pathRegex, requestMethod }) =>
        // Nest gives a route that is excluded by its path alone the method -1.
        [-1, RequestMethod.ALL, RequestMethod.POST].includes(requestMethod) &&
        pathRegex.test(this.path),
    );
    const isPrefixed = this.route.controller !== undefined && !isExcluded;
    return isPrefixed ? joinPaths(this.appConfig.getGlobalPrefix(), this.path) : this.path;
  }
}

function joinPaths(...paths: string[]): string {
  const segments = paths.flatMap((path) => path.split('/')).filter(Boolean);
  return `/${segments.join('/')}`;
}
