import {
  GraphQLError,
  Kind,
  NoSchemaIntrospectionCustomRule,
  getOperationAST,
  specifiedRules,
  validate,
  versionInfo,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Supergraph } from '../supergraph/supergraph.js';
import type { ClientRequest, DocumentText } from './client-request.js';
import { compileVariables, type CoerceVariables } from './compiled-variables.js';
import { checkDocument } from './limits/document.js';
import type { ResolvedLimits } from './limits/limits.js';
import { parseWithinLimits } from './limits/parse.js';
import { Refusal } from './refusal.js';
import type { RequestInput } from './request.js';

/** An operation that is fit to plan, in the schema of one profile. */
export interface PreparedOperation {
  /** Tells it from every other operation that this client has prepared. */
  readonly id: number;
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
  readonly operation: OperationDefinitionNode;
  /** Absent with graphql 17, whose rules differ. */
  readonly coerce: CoerceVariables | undefined;
}

interface KnownDocument {
  readonly text: DocumentText;
  readonly document: DocumentNode;
  readonly validIn: Set<GraphQLSchema>;
  readonly operations: PreparedOperation[];
}

/** How operations are checked and kept. */
export interface OperationOptions {
  readonly limits: ResolvedLimits;
  readonly introspection: boolean;
  readonly maxCachedOperations: number;
}

/** A parsed document takes about a hundred times the memory of its text, so the texts are bounded too. */
const AVERAGE_TEXT_LENGTH = 2048;

/** Takes requests from text to a valid operation, and remembers those that it has seen. */
export class Operations {
  private readonly documents: LRUCache<string, KnownDocument>;
  private nextId = 0;

  constructor(
    private readonly supergraph: Supergraph,
    private readonly options: OperationOptions,
  ) {
    const max = options.maxCachedOperations;
    this.documents = new LRUCache({
      max,
      maxSize: Math.max(max, 1000) * AVERAGE_TEXT_LENGTH,
      sizeCalculation: (_, text) => text.length,
    });
  }

  /** Throws a `GraphQLError` if the request is refused. */
  prepare(request: ClientRequest, input: RequestInput): PreparedOperation {
    const schema = (request.schema = this.schemaFor(request.visibilityProfile));
    const cached = this.documents.get(request.query);
    const known = cached ?? this.read(request, input.query);
    request.text = known.text;

    if (!known.validIn.has(schema)) this.validate(known, schema, input.validate !== false);
    if (!cached) this.documents.set(request.query, known);
    request.document = known.document;

    const prepared = this.choose(known, schema, request.operationName);
    const { operation } = prepared;
    request.operation = operation;
    request.operationName = operation.name?.value;
    if (input.allowedOperations?.includes(operation.operation) === false) {
      throw new Refusal(
        'OPERATION_NOT_ALLOWED',
        `A ${operation.operation} cannot be sent this way.`,
      );
    }
    return prepared;
  }

  private schemaFor(profile: string | undefined): GraphQLSchema {
    if (profile !== undefined && !this.supergraph.profiles.includes(profile)) {
      throw new Refusal('BAD_REQUEST', `Unknown visibility profile ${JSON.stringify(profile)}.`);
    }
    return this.supergraph.schemaFor(profile);
  }

  private read(request: ClientRequest, query: RequestInput['query']): KnownDocument {
    if (request.query === '')
      throw new Refusal('BAD_REQUEST', 'The request has no query: give text or a parsed document.');
    const document = typeof query === 'string' ? this.parse(query) : query;
    checkDocument(document, this.options.limits);
    return { text: request.text, document, validIn: new Set(), operations: [] };
  }

  private parse(text: string): DocumentNode {
    try {
      return parseWithinLimits(text, this.options.limits);
    } catch (error) {
      throw error instanceof GraphQLError ? new Refusal('GRAPHQL_PARSE_FAILED', [error]) : error;
    }
  }

  private validate(known: KnownDocument, schema: GraphQLSchema, isInFull: boolean): void {
    const rules = [
      ...(isInFull ? specifiedRules : []),
      ...(this.options.introspection ? [] : [NoSchemaIntrospectionCustomRule]),
    ];
    const errors = rules.length > 0 ? validate(schema, known.document, rules) : [];
    if (errors.at(-1)?.message === 'Validation aborted.') throw tooCostlyToValidate();
    if (errors.length > 0) throw new Refusal('GRAPHQL_VALIDATION_FAILED', errors);
    if (isInFull) known.validIn.add(schema);
  }

  private choose(
    { document, operations }: KnownDocument,
    schema: GraphQLSchema,
    name: string | undefined,
  ): PreparedOperation {
    const operation = getOperationAST(document, name);
    if (!operation)
      throw new Refusal('OPERATION_RESOLUTION_FAILURE', whyNoOperation(document, name));
    for (const prepared of operations)
      if (prepared.operation === operation && prepared.schema === schema) return prepared;

    if (!schema.getRootType(operation.operation)) {
      const message = `Schema is not configured to execute ${operation.operation} operation.`;
      throw new Refusal('GRAPHQL_VALIDATION_FAILED', [
        new GraphQLError(message, { nodes: operation }),
      ]);
    }
    const definitions = operation.variableDefinitions ?? [];
    const coerce = versionInfo.major === 16 ? compileVariables(schema, definitions) : undefined;
    const prepared = { id: this.nextId++, schema, document, operation, coerce };
    operations.push(prepared);
    return prepared;
  }
}

function whyNoOperation(document: DocumentNode, name: string | undefined): string {
  if (name !== undefined) return `Unknown operation named "${name}".`;
  return document.definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION)
    ? 'Must provide operation name if query contains multiple operations.'
    : 'Must provide an operation.';
}

/** graphql-js has a limit of its own, and does not say which. */
function tooCostlyToValidate(): GraphQLError {
  return new GraphQLError(
    "The document repeats too many fields: comparing them passed graphql-js's own limit on validation.",
    { extensions: { code: 'LIMIT_EXCEEDED' } },
  );
}
