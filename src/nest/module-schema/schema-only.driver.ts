import { AbstractGraphQLDriver, type GqlModuleOptions } from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import { filterEvents } from './filter-events.js';

type Subscribe = (...args: unknown[]) => unknown;

/** A driver that has a schema generated, and serves nothing. */
export class SchemaOnlyDriver extends AbstractGraphQLDriver {
  constructor(private readonly generate: (options: GqlModuleOptions) => Promise<GraphQLSchema>) {
    super();
  }

  override generateSchema(options: GqlModuleOptions): Promise<GraphQLSchema> {
    return this.generate(options);
  }

  override subscriptionWithFilter(
    resolver: unknown,
    filter: (payload: unknown, variables: unknown, context: unknown) => unknown,
    createSubscribe: () => Subscribe,
  ): Subscribe {
    const subscribe = createSubscribe();
    return async (root, args, context, info) => {
      const source = await subscribe(root, args, context, info);
      // An exception filter may return its error in place of the events.
      if (source instanceof Error) throw source;
      return filterEvents(source as AsyncIterable<unknown>, (payload) =>
        filter.call(resolver, payload, args, context),
      );
    };
  }

  start(): Promise<void> {
    return Promise.resolve();
  }

  stop(): Promise<void> {
    return Promise.resolve();
  }
}
