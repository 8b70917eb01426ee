import {
  Inject,
  Injectable,
  Logger,
  type OnApplicationShutdown,
  type OnModuleInit,
} from '@nestjs/common';
import type { ExecutionResult } from 'graphql';
import { Subject, type Observable } from 'rxjs';
import type { StitchingClient } from '../core/client.js';
import type { Instrument } from '../core/instrument.js';
import type { Plan } from '../core/planning/plan.js';
import type { RequestInput } from '../core/request/request.js';
import type { Supergraph } from '../core/supergraph/supergraph.js';
import { GraphLoader } from './graph/graph-loader.js';
import { GraphReporter } from './graph/graph-reporter.js';
import { LiveGraph, type ReloadResult } from './graph/live-graph.js';
import { triggerReloads } from './graph/reload-triggers.js';
import { observeEvents } from './observe-events.js';
import { readDurations, type Durations } from './durations.js';
import type { StitchingOptions } from './stitching.options.js';
import type { StitchingEvent } from './telemetry/events.js';
import type { FieldUsage } from './telemetry/field-usage.js';
import { Telemetry } from './telemetry/telemetry.js';
import { STITCHING_OPTIONS } from './tokens.js';

/** Runs operations on the stitched graph, from anywhere in the app. */
@Injectable()
export class StitchingService implements OnModuleInit, OnApplicationShutdown {
  /**
   * Emits when a new graph begins to serve. Unlike `events$`, listening costs requests nothing.
   * @internal
   */
  readonly swaps$ = new Subject<void>();
  private readonly stopping = new AbortController();
  private readonly durations: Durations;
  private readonly reporter: GraphReporter;
  private starting: Promise<LiveGraph> | undefined;
  private graph: LiveGraph | undefined;

  /** @internal */
  constructor(
    @Inject(STITCHING_OPTIONS) options: StitchingOptions,
    private readonly loader: GraphLoader,
    private readonly telemetry: Telemetry,
  ) {
    this.durations = readDurations(options);
    this.reporter = new GraphReporter(options.logger ?? new Logger('Stitching'), telemetry);
  }

  /** Requests, location calls and reloads, as they end. It costs nothing while nobody listens. */
  get events$(): Observable<StitchingEvent> {
    return this.telemetry.events$;
  }

  /** Which clients ask for which fields. It needs the option `telemetry: { usage: true }`. */
  get usage(): FieldUsage {
    return this.telemetry.usage;
  }

  /** The graph that serves now. It is there from `onModuleInit` on, or after `ready()`. */
  get supergraph(): Supergraph {
    return this.client.supergraph;
  }

  /** Builds the graph if bootstrap has not yet. The methods that return a promise wait by themselves. */
  async ready(): Promise<void> {
    await this.started();
  }

  /** Answers a query or a mutation. A bad request resolves to `{ errors }`. */
  execute(input: RequestInput): Promise<ExecutionResult> {
    return this.graph?.execute(input) ?? this.started().then((graph) => graph.execute(input));
  }

  /** Starts a subscription, and gives its events, or the result that refuses it. */
  async subscribe(input: RequestInput): Promise<AsyncGenerator<ExecutionResult> | ExecutionResult> {
    return (await this.started()).client.subscribe(input);
  }

  /** A subscription as an `Observable`. One that is refused emits its `{ errors }` and completes. */
  observe(input: RequestInput): Observable<ExecutionResult> {
    return observeEvents((signal) => this.subscribe({ ...input, signal }), input.signal);
  }

  /** The steps that would answer an operation. Throws a `GraphQLError` for a bad one. */
  async plan(input: RequestInput): Promise<Plan> {
    return (await this.started()).client.plan(input);
  }

  /**
   * Passes an error of a transport through the error hooks and masking.
   * @internal
   */
  refuse(...args: Parameters<StitchingClient['refuse']>): ReturnType<StitchingClient['refuse']> {
    return this.client.refuse(...args);
  }

  /** Reads schemas or the supergraph again. If that gives no graph it rejects, and the old one serves on. */
  async reload(): Promise<ReloadResult> {
    const graph = await this.started();
    const { signal } = this.stopping;
    const startedAt = performance.now();
    try {
      const result = await graph.reload(signal);
      if (result.changed) {
        this.reporter.serving(graph.loaded);
        this.swaps$.next();
      }
      this.reporter.reloaded(result, startedAt);
      return result;
    } catch (error) {
      if (!signal.aborted) this.reporter.failed(error as Error, startedAt);
      throw error;
    }
  }

  /**
   * Adds an instrument to the running graph.
   * @internal
   */
  async addInstrument(instrument: Instrument): Promise<void> {
    (await this.started()).addInstrument(instrument);
  }

  /** Builds the graph, so that a fault stops the app. */
  onModuleInit(): Promise<void> {
    return this.ready();
  }

  /** Stops reloading, finishes the requests in flight, and releases every connection. */
  async onApplicationShutdown(): Promise<void> {
    this.stopping.abort(new Error('The app is shutting down.'));
    await this.graph?.drain(this.durations.shutdownTimeoutMs);
    this.telemetry.close();
    await this.loader.close();
  }

  private get client(): StitchingClient {
    if (this.graph) return this.graph.client;
    throw new Error(
      'The graph is not built yet. Wait for app.init(), or for StitchingService.ready().',
    );
  }

  private started(): Promise<LiveGraph> {
    return (this.starting ??= this.start().catch(async (error: unknown) => {
      // Nest runs no shutdown hook for an app that failed to start.
      this.stopping.abort(error);
      await this.loader.close();
      throw error;
    }));
  }

  private async start(): Promise<LiveGraph> {
    const { signal } = this.stopping;
    const engine = await this.loader.resolveEngineOptions();
    const source = await this.loader.openSource();
    const first = await source.load(signal, this.durations.bootstrapTimeoutMs);
    this.graph = new LiveGraph(source, engine, first);
    this.reporter.serving(first);
    triggerReloads(source, this.durations.pollIntervalMs, signal, () => this.reload());
    return this.graph;
  }
}
