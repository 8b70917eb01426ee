import type { HttpOptions } from '../../http/options.js';

/** The token of the resolved `persistedQueryStore`. */
export const PERSISTED_QUERY_STORE = Symbol('PERSISTED_QUERY_STORE');

/** How the graph is served. */
export interface EndpointOptions extends HttpOptions {
  /** The endpoint's path, below any global prefix. Default: `/graphql`. */
  readonly path?: string;
}

/** How the endpoint joins the app. */
export interface EndpointMounting {
  /**
   * `'controller'` puts the endpoint behind global guards, interceptors and the global prefix.
   * `'adapter'` mounts it beside them, as `GraphQLModule` does. Default: `'controller'`.
   */
  readonly mount?: 'controller' | 'adapter';
  /** The app's own decorators for the controller, such as `Public()` or `UseGuards(…)`. */
  readonly decorators?: readonly ClassDecorator[];
}

/** What must be known when the module is defined, so also beside `forRootAsync`'s factory. */
export interface EndpointSetup {
  /** How the endpoint joins the app, or `false` for none. Default: as a controller. */
  readonly endpoint?: false | EndpointMounting;
}
