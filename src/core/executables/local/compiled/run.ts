import type { ExecutionResult, GraphQLError, GraphQLResolveInfo } from 'graphql';
import { type GraphQLObjectType, type SelectionSetNode } from 'graphql';
import { type Data } from '../../../data.js';
import type { Factory } from '../../../generate.js';
import type { MaybePromise } from '../../../maybe-promise.js';
import type { Variables } from '../../../request/request.js';

/** The way from the root to a value. */
export type Path = GraphQLResolveInfo['path'];

/** Runs the selected fields on one object. */
export type Select = (run: Run, source: unknown, path: Path | undefined) => MaybePromise<Data>;

/** What all runs of an operation share. */
export interface Scope extends Pick<GraphQLResolveInfo, 'schema' | 'operation' | 'fragments'> {
  /** Compiled selection sets, by type. A thousand aliases of one lookup all have the same. */
  readonly selects: Map<SelectionSetNode, Map<GraphQLObjectType, Select>>;
  /** Generated functions, by their text. */
  readonly generated: Map<string, Factory<Select> | undefined>;
}

/** One run of a compiled operation: its inputs, and the errors so far. */
export class Run {
  #errors: Map<Path | undefined, GraphQLError> | undefined;

  constructor(
    readonly variables: Variables,
    readonly context: unknown,
  ) {}

  /** Records the error that made `path` null, unless a null above it already hides that place. */
  report(error: GraphQLError, path: Path | undefined): void {
    const errors = (this.#errors ??= new Map());
    for (let above = path; above; above = above.prev) if (errors.has(above)) return;
    if (!errors.has(undefined)) errors.set(path, error);
  }

  result(data: Data | null): ExecutionResult {
    return this.#errors ? { errors: [...this.#errors.values()], data } : { data };
  }

  /** The result when a null has bubbled to the root. */
  failure(error: unknown): ExecutionResult {
    this.report(error as GraphQLError, undefined);
    return this.result(null);
  }
}
