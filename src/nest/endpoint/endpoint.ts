import type { Provider, Type } from '@nestjs/common';
import { checkOptionNames } from '../../core/option-names.js';
import { defineController } from './endpoint.controller.js';
import type { EndpointSetup } from './endpoint.options.js';
import { ENDPOINT_ROUTE, EndpointService, type EndpointRoute } from './endpoint.service.js';

/** The endpoint's share of the module. */
export interface EndpointDefinition {
  readonly controllers: Type[];
  readonly providers: Provider[];
}

/** Defines what serves the graph. It injects `STITCHING_OPTIONS` and `StitchingService`. */
export function defineEndpoint({ endpoint = {} }: EndpointSetup): EndpointDefinition {
  if (endpoint === false) return { controllers: [], providers: [] };

  checkOptionNames(endpoint, ['mount', 'decorators'], 'endpoint.');
  const { mount = 'controller', decorators = [] } = endpoint;
  if (mount !== 'controller' && mount !== 'adapter') {
    throw new TypeError(
      `endpoint.mount must be 'controller' or 'adapter', not '${String(mount)}'.`,
    );
  }
  if (mount === 'adapter' && decorators.length > 0) {
    throw new TypeError(
      "endpoint.decorators would do nothing with mount: 'adapter', which has no controller. Remove one of the two.",
    );
  }

  const controller = mount === 'controller' ? defineController(decorators) : undefined;
  const route: EndpointRoute = { controller };
  return {
    controllers: controller ? [controller] : [],
    providers: [EndpointService, { provide: ENDPOINT_ROUTE, useValue: route }],
  };
}
