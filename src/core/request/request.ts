import type {
  DocumentNode,
  GraphQLSchema,
  OperationDefinitionNode,
  OperationTypeNode,
} from 'graphql';

/** Values by name, as in a request's variables. */
export type Variables = Readonly<Record<string, unknown>>;

/** The HTTP client behind a request, whatever the context holds. */
export interface Caller {
  /** The client's request headers, by lower-case name. */
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
  /** Adds a header to the client's response, unless that has begun. */
  appendHeader(name: string, value: string): void;
}

/** What a caller asks of the graph. */
export interface RequestInput {
  /** The operation, as text or parsed. Reuse a parsed document, and its plan is found at once. */
  readonly query: string | DocumentNode;
  /** Values for the operation's variables. */
  readonly variables?: Variables | null;
  /** Which operation to run, where the document has several. */
  readonly operationName?: string | null;
  /** Given as it is to every local resolver, executable and hook. Default: a new empty object. */
  readonly context?: unknown;
  /** The profile whose schema answers. With none, the request sees every profile's elements. */
  readonly visibilityProfile?: string | null;
  /** Cancels remote calls in flight, and starts no more. A local resolver runs to its end. */
  readonly signal?: AbortSignal;
  /** `false` skips validation, for documents known to be valid. Limits still hold. */
  readonly validate?: boolean;
  /** Refuses any other kind of operation, with the code `OPERATION_NOT_ALLOWED`. */
  readonly allowedOperations?: readonly `${OperationTypeNode}`[];
  /** The request's `extensions`, for hooks and instruments. */
  readonly extensions?: Variables | null;
  /** The HTTP client, for `forwardHeaders` and `returnHeaders`. The endpoint sets it. */
  readonly caller?: Caller;
}

/** A request, as hooks, instruments and executables see it. */
export interface StitchingRequest {
  /** The document's text. */
  readonly query: string;
  /** The parsed document. Absent if the request was refused before it was known to be valid. */
  readonly document: DocumentNode | undefined;
  /** The operation to run. Absent if the request was refused before it was chosen. */
  readonly operation: OperationDefinitionNode | undefined;
  /** The name of the operation, if it has one. */
  readonly operationName: string | undefined;
  /** The variables as the client sent them. */
  readonly variables: Variables;
  /** The request's `extensions`. */
  readonly extensions: Variables;
  /** The caller's context. */
  readonly context: unknown;
  /** The profile that the request runs under. */
  readonly visibilityProfile: string | undefined;
  /** The schema that the request sees. Absent if its profile is unknown. */
  readonly schema: GraphQLSchema | undefined;
  /** Aborts when the caller has gone. */
  readonly signal: AbortSignal | undefined;
  /** The HTTP client, if the request came through the endpoint. */
  readonly caller: Caller | undefined;
  /** A digest of the document's text. */
  readonly digest: string;
  /** A digest that ignores white space, commas and comments. */
  readonly normalizedDigest: string;
}
