import type { IncomingHttpHeaders } from 'node:http';
import type { MaybePromise } from '../core/maybe-promise.js';
import type { Limits } from '../core/request/limits/limits.js';

/** What the requests of Express and Fastify have in common. */
export interface HttpRequest {
  /** The headers, by lower-case name. */
  readonly headers: IncomingHttpHeaders;
}

/** What is known of a client. It is also the default context. */
export interface ContextInput<Req = HttpRequest, Res = unknown> {
  /** The platform's request. Over WebSocket, each operation has one, with the handshake's headers. */
  readonly req: Req;
  /** The platform's response. */
  readonly res?: Res;
  /** What a WebSocket client sent when it connected. Absent over HTTP. */
  readonly connectionParams?: Readonly<Record<string, unknown>>;
}

/** Names the profile that a client sees, or gives `null` for the whole graph. */
export type ProfileChooser<Context = ContextInput & Readonly<Record<string, unknown>>> = (
  context: Context,
) => MaybePromise<string | null>;

/** How subscriptions are served, over graphql-ws and graphql-sse. */
export interface SubscriptionOptions {
  /** Serves graphql-ws, which needs the packages `graphql-ws` and `ws`. Default: `true`. */
  readonly webSocket?: boolean;
  /** Serves graphql-sse, in its default mode of one request per operation. Default: `true`. */
  readonly sse?: boolean;
  /** Runs after the guards, once per WebSocket or event stream. `false`, or a throw, refuses it. */
  onConnect?(input: ContextInput): MaybePromise<boolean | void>;
  /** Headers that a WebSocket client may send in `connectionParams` instead. Default: none. */
  readonly connectionHeaders?: readonly string[];
  /** The other sites whose pages may open a WebSocket, like `https://app.example.com`. Default: none. */
  readonly allowedOrigins?: readonly string[] | ((origin: string) => boolean);
  /** How many operations one WebSocket may run at once. Default: 100. */
  readonly maxOperations?: number;
  /** How far a client may fall behind its events before it is disconnected. Default: 10,000. */
  readonly maxLagMs?: number;
  /** The time between pings. Default: 12,000. */
  readonly keepAliveMs?: number;
}

/** How an array of operations in one request is served. */
export interface BatchingOptions {
  /** The most operations in one request. Default: 10. */
  readonly maxOperations?: number;
}

/** How files are received, by the GraphQL multipart request spec. */
export interface UploadOptions {
  /** The size of one file. Default: 100 MiB. */
  readonly maxFileBytes?: number;
  /** The most files in one request. Default: 10. */
  readonly maxFiles?: number;
  /** Where files wait while their request runs. Default: the system's temporary folder. */
  readonly directory?: string;
}

/** Operations by id, in Apollo's manifest format or Relay's. */
export type OperationManifest =
  | { readonly operations: readonly { readonly id: string; readonly body: string }[] }
  | Readonly<Record<string, string>>;

/** How clients may name an operation, in place of sending its text. */
export interface PersistedOperationOptions {
  /** Lets clients register operations by hash, as Apollo's do. Default: `true`, unless `only`. */
  readonly automatic?: boolean;
  /** Trusted operations: paths of JSON files, or their contents. Default: none. */
  readonly manifests?: readonly (string | OperationManifest)[];
  /** Runs nothing but the operations in `manifests`. Default: `false`. */
  readonly only?: boolean;
  /** The text that registered operations may take up in memory. Default: 16 MiB. */
  readonly maxMemoryBytes?: number;
  /** How long to wait for the store before asking the client for the text. Default: 100. */
  readonly storeTimeoutMs?: number;
}

/** Shares automatic persisted queries among replicas. A Map, a Keyv and cache-manager's Cache fit. */
export interface PersistedQueryStore {
  /** Gives the text that was stored under a key, if any. */
  get(key: string): MaybePromise<string | null | undefined>;
  /** Stores an operation's text. */
  set(key: string, query: string): unknown;
}

/** How GraphiQL is served. */
export interface GraphiQLOptions {
  /** Default: on unless `NODE_ENV` is `production`. */
  readonly enabled?: boolean;
  /** What the editor holds on a first visit. Default: GraphiQL's own welcome. */
  readonly defaultQuery?: string;
}

/** How the graph is served, on any platform. */
export interface HttpOptions {
  /** Makes each operation's context, and may be async. Default: its input, `{ req, res }`. */
  context?(input: ContextInput): unknown;
  /** Required if the graph has profiles. Its parameter may be typed as your own context. */
  readonly visibilityProfile?: ProfileChooser | CallableFunction;
  /** Bounds on what a request may ask. */
  readonly limits?: Limits;
  /** Serves subscriptions over WebSocket and server-sent events. Default: `false`. */
  readonly subscriptions?: boolean | SubscriptionOptions;
  /** Accepts an array of operations in one request. Default: `false`. */
  readonly batching?: boolean | BatchingOptions;
  /** Accepts files in multipart requests. Default: `false`. */
  readonly uploads?: boolean | UploadOptions;
  /** Persisted operations. Default: automatic ones, in memory. `false` turns them off. */
  readonly persistedOperations?: boolean | PersistedOperationOptions;
  /** A store for automatic persisted queries, behind the one in memory. Default: none. */
  readonly persistedQueryStore?: PersistedQueryStore;
  /** Serves GraphiQL to browsers. Default: on unless `NODE_ENV` is `production`. */
  readonly graphiql?: boolean | GraphiQLOptions;
}
