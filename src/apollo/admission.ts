import type { GraphQLError } from 'graphql';
import type { RequestInput } from '../core/request/request.js';
import { disconnectSignal } from '../http/disconnect.js';
import type { Exchange } from '../http/exchange.js';
import { chooseProfile } from '../http/visibility-profile.js';
import type { Platform } from '../nest/endpoint/platforms/platform.js';
import type { StitchingOptions } from '../nest/stitching.options.js';
import type { StitchingService } from '../nest/stitching.service.js';

/** A request that the engine will take, or the errors with which it refuses it. */
export type Verdict =
  | { readonly input: RequestInput; readonly errors?: undefined }
  | { readonly errors: readonly GraphQLError[] };

type ContextFunction = (...args: unknown[]) => unknown;

// On the context, since that is all that Apollo Server carries from a request to its executor.
const EXCHANGE = Symbol('exchange');

/** Holds requests to the engine's limits and profiles, before Apollo Server or graphql-ws works on them. */
export class Admission {
  constructor(
    private readonly stitching: StitchingService,
    private readonly options: StitchingOptions,
  ) {}

  /** Chooses the request's profile, and has the engine check and plan it. */
  async check(request: RequestInput): Promise<Verdict> {
    const { stitching } = this;
    const exchange = (request.context as { [EXCHANGE]?: Exchange } | undefined)?.[EXCHANGE];
    let input: RequestInput = {
      ...request,
      caller: exchange,
      signal: exchange && disconnectSignal(exchange.incoming.socket),
    };
    try {
      const { profiles } = stitching.supergraph;
      input = {
        ...input,
        visibilityProfile: await chooseProfile(this.options, profiles, input.context),
      };
      await stitching.plan(input);
      return { input };
    } catch (error) {
      return { errors: (await stitching.refuse(error, input)).errors ?? [] };
    }
  }
}

/** Has each HTTP request's context carry its exchange, for headers both ways and for cancelling. */
export function withExchange(createContext: ContextFunction, platform: Platform): ContextFunction {
  return async (...args) => {
    const context = await createContext(...args);
    // Express's integration gives { req, res }, Fastify's a request and a reply, and graphql-ws neither.
    const first = args[0] as { req?: unknown; res?: unknown; raw?: unknown };
    const [req, res] = first.raw ? args : [first.req, first.res];
    if (!res || typeof context !== 'object' || context === null) return context;

    // Copied, because an app may give every request the same object.
    const copy = Object.create(Object.getPrototypeOf(context) as object | null) as object;
    return Object.assign(copy, context, { [EXCHANGE]: platform.exchange(req, res) });
  };
}
