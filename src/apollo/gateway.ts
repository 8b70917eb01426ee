import type { ApolloServerPlugin } from '@apollo/server';
import { GraphQLError, parse, type ExecutionResult, type GraphQLSchema } from 'graphql';
import type { Subscription } from 'rxjs';
import type { RequestInput } from '../core/request/request.js';
import type { StitchingService } from '../nest/stitching.service.js';
import type { Admission, Verdict } from './admission.js';

type SchemaListener = (update: { apiSchema: GraphQLSchema; coreSupergraphSdl: string }) => void;
type Executor = (request: { readonly context: object }) => Promise<ExecutionResult>;

const EMPTY_DOCUMENT = parse('{ __typename }');

/** The engine, in the shape of the gateway that Apollo Server executes through. */
export class StitchingGateway {
  private readonly listeners = new Set<SchemaListener>();
  /** By context, which Apollo Server copies for each operation. */
  private readonly admitted = new WeakMap<object, RequestInput>();
  private reloads: Subscription | undefined;

  constructor(
    private readonly stitching: StitchingService,
    private readonly admission: Admission,
  ) {}

  /**
   * Lets the engine see each request first. Apollo Server would parse it with no limits, and validate
   * it against every profile's fields, suggesting hidden ones by name.
   */
  readonly plugin: ApolloServerPlugin = {
    requestDidStart: () => {
      let verdict: Verdict;
      return Promise.resolve({
        didResolveSource: async (request) => {
          const { source: query, contextValue: context } = request;
          const { operationName, variables, extensions } = request.request;
          verdict = await this.admission.check({
            query,
            context,
            operationName,
            variables,
            extensions,
          });
          if (!verdict.errors) return void this.admitted.set(context, verdict.input);

          // A throw here would be a 500. A request with a document skips to where a plugin may refuse it.
          Object.defineProperty(request, 'document', { get: () => EMPTY_DOCUMENT, set: () => {} });
        },
        didResolveOperation: () =>
          verdict.errors ? Promise.reject(asBadRequest(verdict.errors)) : Promise.resolve(),
      });
    },
  };

  onSchemaLoadOrUpdate(listener: SchemaListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  load(): Promise<{ executor: Executor }> {
    this.announce();
    this.reloads = this.stitching.swaps$.subscribe(() => this.announce());
    return Promise.resolve({
      executor: ({ context }) => this.stitching.execute(this.admitted.get(context)!),
    });
  }

  stop(): Promise<void> {
    this.reloads?.unsubscribe();
    return Promise.resolve();
  }

  private announce(): void {
    const apiSchema = this.stitching.supergraph.schema;
    for (const listener of this.listeners) listener({ apiSchema, coreSupergraphSdl: '' });
  }
}

/** A plugin can refuse with one error only. */
function asBadRequest([error]: readonly GraphQLError[]): GraphQLError {
  const { message, source, positions, extensions } = error!;
  return new GraphQLError(message, {
    source,
    positions,
    extensions: { http: { status: 400 }, ...extensions },
  });
}
