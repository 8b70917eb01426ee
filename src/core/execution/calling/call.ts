import type { DocumentNode } from 'graphql';
import { emptyRecord, setOwn } from '../../data.js';
import type { LocationRequest } from '../../executables/executable.js';
import type { StitchingRequest, Variables } from '../../request/request.js';
import type { Batch } from '../joining/batch.js';
import type { CallDocument } from './call-document.js';

/** A call's document with one request's values. */
export class Call implements LocationRequest {
  readonly document: DocumentNode;
  readonly operationType: LocationRequest['operationType'];
  readonly hasSeparateAnswers: boolean;
  readonly operationName: string | undefined;
  readonly variables: Variables;
  readonly context: unknown;
  readonly signal: AbortSignal | undefined;
  headers: Record<string, string> | undefined;
  readonly #source: CallDocument;
  readonly #batches: readonly Batch[];

  constructor(
    readonly location: string,
    source: CallDocument,
    batches: readonly Batch[],
    readonly request: StitchingRequest,
    clientValues: Variables,
  ) {
    this.#source = source;
    this.#batches = batches;
    this.document = source.document;
    this.operationType = source.operationType;
    this.hasSeparateAnswers = source.hasSeparateAnswers;
    this.operationName = source.operationName;
    this.context = request.context;
    this.signal = request.signal;

    const variables = emptyRecord(source.keyVariables.length);
    for (const { name, source: given } of source.clientVariables) {
      const value = Object.hasOwn(clientValues, given) ? clientValues[given] : undefined;
      if (value !== undefined) setOwn(variables, name, value);
    }
    for (const { name, batch, argument, key } of source.keyVariables) {
      const values = batches[batch]!.values[argument]!;
      const value = key === undefined ? values : values[key];
      if (value !== undefined) variables[name] = value;
    }
    this.variables = variables;
  }

  get query(): string {
    return this.#source.query;
  }

  get steps(): number[] {
    return [...new Set(this.#batches.flatMap(({ members }) => members.map(({ step }) => step.id)))];
  }

  /** A plain object with the same properties, which users' code may spread or store. */
  detach(): LocationRequest {
    const source = this.#source;
    return {
      ...(this as Omit<LocationRequest, 'query' | 'steps'>),
      steps: this.steps,
      get query() {
        return source.query;
      },
    };
  }
}
