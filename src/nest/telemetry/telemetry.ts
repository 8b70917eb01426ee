import type { FactoryProvider } from '@nestjs/common';
import type { GraphQLSchema } from 'graphql';
import type { Observable } from 'rxjs';
import type { Executable } from '../../core/executables/executable.js';
import type { Instrument } from '../../core/instrument.js';
import { checkOptionNames } from '../../core/option-names.js';
import { STITCHING_OPTIONS } from '../tokens.js';
import { clientNamer, type ClientNamer } from './client-name.js';
import { EventStream, type ReloadEvent, type StitchingEvent } from './events.js';
import { Explain } from './explain.js';
import { UsageCounter, type FieldUsage } from './field-usage.js';
import type { TelemetryOptions } from './telemetry.options.js';
import { loadTracing } from './tracing.js';

/** What answers each location, by name. An optional one that has not joined has `undefined`. */
export type LocationExecutables = ReadonlyMap<string, Executable | undefined>;

/** The instruments that the `telemetry` option asks for. They outlive each reload of the graph. */
export class Telemetry {
  /** For each client that the module makes, the first outermost. */
  readonly instruments: readonly Instrument[];
  readonly #events: EventStream;
  readonly #usage: UsageCounter | undefined;
  #locations: LocationExecutables = new Map();

  static async create(options: TelemetryOptions = {}): Promise<Telemetry> {
    checkOptionNames(options, ['tracing', 'usage', 'clientName', 'explain'], 'telemetry.');
    const nameClient = clientNamer(options);
    const tracing = options.tracing ? await loadTracing(nameClient) : undefined;
    return new Telemetry(options, nameClient, tracing);
  }

  constructor(options: TelemetryOptions, nameClient: ClientNamer, tracing?: Instrument) {
    const { usage, explain = process.env.NODE_ENV !== 'production' } = options;
    this.#events = new EventStream(nameClient);
    this.#usage = usage ? new UsageCounter(nameClient, maxClientsOf(options)) : undefined;
    const wanted = [tracing, this.#events, this.#usage, explain ? new Explain() : undefined];
    this.instruments = wanted.filter((instrument) => instrument !== undefined);
  }

  /** Requests, location calls and reloads, as they end. */
  get events$(): Observable<StitchingEvent> {
    return this.#events.events$;
  }

  /** Which clients ask for which fields. */
  get usage(): FieldUsage {
    return this.#usage ?? NOT_COUNTED;
  }

  /** The locations of the graph now serving. */
  get locations(): LocationExecutables {
    return this.#locations;
  }

  /** Is told of the first graph, and of each that replaces it. */
  reportGraph(schema: GraphQLSchema, locations: LocationExecutables): void {
    this.#usage?.serve(schema);
    this.#locations = locations;
  }

  /** Is told how each reload went. */
  reportReload(reload: Omit<ReloadEvent, 'type'>): void {
    this.#events.emit({ type: 'reload', ...reload });
  }

  /** Completes `events$`. */
  close(): void {
    this.#events.complete();
  }
}

/** Makes the app's `Telemetry` from the module's options. */
export const telemetryProvider: FactoryProvider<Telemetry> = {
  provide: Telemetry,
  inject: [STITCHING_OPTIONS],
  useFactory: (options: { telemetry?: TelemetryOptions }) => Telemetry.create(options.telemetry),
};

/** An empty list would read as "nobody uses this field". */
const NOT_COUNTED: FieldUsage = { list: refuse, deprecated: refuse, reset: refuse };

function refuse(): never {
  throw new Error('Field usage is not being counted. Set telemetry: { usage: true }.');
}

function maxClientsOf({ usage }: TelemetryOptions): number {
  const given = typeof usage === 'object' ? usage : {};
  checkOptionNames(given, ['maxClients'], 'telemetry.usage.');
  const { maxClients = 100 } = given;
  if (Number.isInteger(maxClients) && maxClients >= 1) return maxClients;
  throw new TypeError(
    `telemetry.usage.maxClients must be a whole number of at least 1, but got ${maxClients}.`,
  );
}
