import { execute, GraphQLSchema, subscribe, type DocumentNode, type ExecutionArgs } from 'graphql';
import type { MaybePromise } from '../../maybe-promise.js';
import type {
  ExecutableObject,
  LocationEvents,
  LocationRequest,
  LocationResult,
} from '../executable.js';
import { compileOperation, type CompiledOperation } from './compiled/operation.js';
import { spreadsAtRoot, withNullableLookups } from './nullable-lookups.js';
import { acceptingUploads } from './uploads.js';

/** The options of `LocalExecutable`. */
export interface LocalExecutableOptions {
  /** How many times a document runs on graphql-js before it is compiled. Default: 8. */
  readonly compileAfter?: number | undefined;
}

/** What is kept of a document between its runs. */
interface Known {
  readonly schema: GraphQLSchema;
  runsLeft: number;
  compiled?: CompiledOperation | undefined;
}

/** Answers from a schema in this process, with no validation. Frequent documents are compiled. */
export class LocalExecutable implements ExecutableObject {
  /** Each run builds its own result. */
  readonly freshResults = true;
  readonly #schema: GraphQLSchema;
  readonly #compileAfter: number;
  readonly #documents = new WeakMap<DocumentNode, Known>();
  #lookupSchema: GraphQLSchema | undefined;

  constructor(schema: GraphQLSchema, { compileAfter = 8 }: LocalExecutableOptions = {}) {
    // A location may have mutations alone, which graphql-js would refuse as an invalid schema.
    this.#schema = schema.getQueryType()
      ? schema
      : new GraphQLSchema({ ...schema.toConfig(), assumeValid: true });
    this.#compileAfter = Math.ceil(compileAfter);
  }

  /** Answers a query or a mutation, at once if every resolver does. */
  execute(request: LocationRequest): MaybePromise<LocationResult> {
    const known = this.#know(request);
    if (known.runsLeft-- === 0) known.compiled = compileOperation(known.schema, request.document);
    return (
      known.compiled?.(request.variables, request.context) ??
      execute(executionArgs(known.schema, request))
    );
  }

  /** Starts a subscription. */
  subscribe(request: LocationRequest): MaybePromise<LocationEvents> {
    return subscribe(executionArgs(this.#know(request).schema, request));
  }

  #know({ document, hasSeparateAnswers }: LocationRequest): Known {
    let known = this.#documents.get(document);
    if (!known) {
      const schema =
        hasSeparateAnswers && !spreadsAtRoot(document)
          ? (this.#lookupSchema ??= withNullableLookups(this.#schema))
          : this.#schema;
      known = { schema: acceptingUploads(schema, document), runsLeft: this.#compileAfter };
      this.#documents.set(document, known);
    }
    return known;
  }
}

function executionArgs(schema: GraphQLSchema, request: LocationRequest): ExecutionArgs {
  const { document, variables, context } = request;
  return { schema, document, variableValues: variables, contextValue: context };
}
