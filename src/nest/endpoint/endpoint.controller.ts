import { Controller, Get, Inject, Post, Req, Res, type Type } from '@nestjs/common';
import { EndpointService } from './endpoint.service.js';

/** Nest's own metadata, which it already takes from the class: `__guards__` and the like. */
const NEST_METADATA = /^__\w+__$/;

/** Makes a class for each module, since its path and decorators are metadata on the class. */
export function defineController(decorators: readonly ClassDecorator[]): Type {
  @Controller()
  class StitchingController {
    constructor(@Inject(EndpointService) private readonly endpoint: EndpointService) {}

    // With @Res(), an interceptor that wraps results has none to corrupt.
    @Get()
    get(@Req() req: unknown, @Res() res: unknown): Promise<void> {
      return this.endpoint.serve(req, res);
    }

    @Post()
    post(@Req() req: unknown, @Res() res: unknown): Promise<void> {
      return this.endpoint.serve(req, res);
    }
  }

  decorate(StitchingController, decorators);
  return StitchingController;
}

/** Marks go on the handlers as well as the class, since a guard may look at either alone. */
function decorate(controller: Type, decorators: readonly ClassDecorator[]): void {
  const keysBefore = new Set(Reflect.getOwnMetadataKeys(controller));
  for (const decorator of decorators) decorator(controller);

  const { get, post } = controller.prototype as Record<'get' | 'post', object>;
  for (const key of Reflect.getOwnMetadataKeys(controller) as unknown[]) {
    if (keysBefore.has(key) || (typeof key === 'string' && NEST_METADATA.test(key))) continue;
    const value: unknown = Reflect.getOwnMetadata(key, controller);
    for (const handler of [get, post]) Reflect.defineMetadata(key, value, handler);
  }
}
