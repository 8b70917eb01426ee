import type { ApolloDriverConfig } from '@nestjs/apollo';
import type { SubscriptionConfig } from '@nestjs/graphql';
import {
  print,
  validate,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLSchema,
} from 'graphql';
import type { StitchingService } from '../nest/stitching.service.js';
import type { Admission } from './admission.js';

type Validate = (schema: GraphQLSchema, document: DocumentNode) => readonly GraphQLError[];

/** The app's `subscriptions` option, with graphql-ws running every operation on the engine. */
export function overEngine(
  options: ApolloDriverConfig,
  stitching: StitchingService,
  admission: Admission,
): SubscriptionConfig | undefined {
  const { installSubscriptionHandlers, validationRules = [] } = options;
  const subscriptions =
    options.subscriptions ?? (installSubscriptionHandlers && { 'graphql-ws': true });
  if (!subscriptions) return undefined;
  if (
    'subscriptions-transport-ws' in subscriptions &&
    subscriptions['subscriptions-transport-ws']
  ) {
    throw new Error(
      "ApolloStitchingDriver does not serve subscriptions-transport-ws. Use subscriptions: { 'graphql-ws': true }.",
    );
  }
  const given = subscriptions['graphql-ws'];
  if (!given) return subscriptions;
  const config = (given === true ? {} : given) as { validate?: Validate };

  async function run(
    args: ExecutionArgs,
  ): Promise<AsyncGenerator<ExecutionResult> | ExecutionResult> {
    const { document, operationName, variableValues: variables, contextValue: context } = args;
    const query = document.loc?.source.body ?? print(document);
    const verdict = await admission.check({ query, operationName, variables, context });
    if (verdict.errors) return verdict;

    const { schema } = stitching.supergraph;
    const errors =
      config.validate?.(schema, document) ?? validate(schema, document, validationRules);
    return errors.length > 0 ? { errors } : stitching.subscribe(verdict.input);
  }

  // Validation waits for `run`, where the limits and the profile are known.
  const server = { ...config, validate: () => [], execute: run, subscribe: run };
  return { 'graphql-ws': server };
}
