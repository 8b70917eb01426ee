import type { Server } from 'node:http';
import type { ExecutionResult } from 'graphql';
import type { StitchingLogger } from '../core/logger.js';
import { disconnectSignal } from './disconnect.js';
import type { Exchange } from './exchange.js';
import { GraphiQL } from './graphiql/graphiql.js';
import { badRequest, HttpError, tooLarge } from './http-error.js';
import { readAccept, readContentType } from './media-types.js';
import type { HttpOptions } from './options.js';
import { payloadOf } from './params.js';
import { PersistedOperations } from './persisted/persisted-operations.js';
import { Pipeline, type Answer, type Arrival, type Engine } from './pipeline.js';
import { reply } from './reply.js';
import { resolveSettings, type Settings } from './settings.js';
import { EventStreams } from './subscriptions/event-streams.js';
import { ReplaySocket } from './subscriptions/replay.js';
import { WebSockets } from './subscriptions/web-sockets.js';
import { withUploads } from './uploads/multipart.js';
import { checkProfiles } from './visibility-profile.js';

type Answers = Answer<ExecutionResult | ExecutionResult[]>;

const BY_GET = ['query'] as const;
const BY_POST = ['query', 'mutation'] as const;

/** Serves a graph over HTTP, server-sent events and WebSocket, on any platform. */
export class GraphQLServer {
  /** The options, with the defaults filled in. */
  readonly settings: Settings;
  private readonly persisted: PersistedOperations;
  private readonly pipeline: Pipeline;
  private readonly graphiql: GraphiQL | undefined;
  private readonly eventStreams: EventStreams | undefined;
  private webSockets: WebSockets | undefined;
  private isClosing = false;

  constructor(
    private readonly engine: Engine,
    private readonly options: HttpOptions,
    private readonly logger: StitchingLogger,
  ) {
    this.settings = resolveSettings(options);
    const { persistedOperations, graphiql, subscriptions } = this.settings;
    const store = options.persistedQueryStore;
    this.persisted = new PersistedOperations(persistedOperations, store, logger);
    this.pipeline = new Pipeline(engine, this.persisted, options);
    this.graphiql = graphiql && new GraphiQL(graphiql, subscriptions);
    if (subscriptions?.sse) this.eventStreams = new EventStreams(this.pipeline, subscriptions);
  }

  /** Checks the options against the graph, reads manifests, and takes WebSockets at `path`. */
  async start(httpServer: Server, path: string): Promise<void> {
    checkProfiles(this.options, this.engine.supergraph.profiles);
    await this.persisted.load();

    const { subscriptions: settings, limits } = this.settings;
    if (!settings?.webSocket) return;
    const { pipeline, logger } = this;
    const host = { httpServer, pipeline, settings, logger };
    this.webSockets = await WebSockets.listen(host, path, limits.maxBodyBytes);
  }

  /** Answers a GET or a POST that has passed the app's middleware and guards. It never rejects. */
  async serve(exchange: Exchange): Promise<void> {
    const { incoming } = exchange;
    const { socket } = incoming;
    if (socket instanceof ReplaySocket) return socket.arrive(exchange);

    const isPost = incoming.method === 'POST';
    const allowedOperations = isPost ? BY_POST : BY_GET;
    const arrival = { exchange, allowedOperations, signal: disconnectSignal(socket) };
    try {
      const answer = await (isPost ? this.post(arrival) : this.get(arrival));
      if (answer) this.reply(exchange, answer);
    } catch (error) {
      this.reply(exchange, await this.pipeline.refuse(error, arrival));
    }
  }

  /** Ends subscriptions, which would keep the HTTP server from closing. Requests go on. */
  async close(): Promise<void> {
    this.isClosing = true;
    await Promise.all([this.eventStreams?.close(), this.webSockets?.close()]);
  }

  private get(arrival: Arrival): Promise<Answers | void> {
    const { exchange } = arrival;
    const url = exchange.incoming.url ?? '';
    const search = new URLSearchParams(url.includes('?') ? url.slice(url.indexOf('?')) : '');
    return this.graphiql?.serve(exchange, search) ?? this.answer(payloadOf(search), arrival);
  }

  private post(arrival: Arrival): Promise<Answers | void> {
    const { req, incoming } = arrival.exchange;
    if (req.body instanceof HttpError) throw req.body;
    if (readContentType(incoming.headers['content-type']) === 'json') {
      return this.answer(req.body, arrival);
    }
    return withUploads(incoming, this.settings, (payload) => this.execute(payload, arrival));
  }

  private answer(payload: unknown, arrival: Arrival): Promise<Answers | void> {
    const accepted = readAccept(arrival.exchange.incoming.headers.accept);
    if (accepted.prefersEvents && this.eventStreams) {
      return this.eventStreams.serve(payload, arrival.exchange);
    }
    if (accepted.json) return this.execute(payload, arrival);

    const message = accepted.prefersEvents
      ? 'This endpoint serves no event streams (option subscriptions).'
      : 'The Accept header must allow application/graphql-response+json or application/json.';
    throw badRequest(message, 406);
  }

  private execute(payload: unknown, arrival: Arrival): Promise<Answers> {
    return Array.isArray(payload)
      ? this.executeBatch(payload, arrival)
      : this.pipeline.execute(payload, arrival);
  }

  private async executeBatch(payloads: unknown[], arrival: Arrival): Promise<Answers> {
    const max = this.settings.batching?.maxOperations;
    if (!max) throw badRequest('This endpoint takes one operation per request (option batching).');
    if (payloads.length === 0) throw badRequest('The batch holds no operations.');
    if (payloads.length > max) {
      throw tooLarge('The batch has too many operations', 'batching.maxOperations', max);
    }
    const answers = await Promise.all(payloads.map((one) => this.pipeline.execute(one, arrival)));
    return { result: answers.map(({ result }) => result) };
  }

  private reply(exchange: Exchange, answer: Answers): void {
    // The HTTP server closes idle connections once, and would wait for this one to time out.
    if (this.isClosing && exchange.incoming.httpVersionMajor === 1) {
      exchange.appendHeader('connection', 'close');
    }
    reply(exchange, answer);
  }
}
