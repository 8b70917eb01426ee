import type * as OpenTelemetry from '@opentelemetry/api';
import type { ExecutionResult } from 'graphql';
import type { LocationRequest, LocationResult } from '../../core/executables/executable.js';
import { clientHeaders } from '../../core/executables/remote/headers.js';
import type { Instrument } from '../../core/instrument.js';
import { loadPeer } from '../../core/optional-peer.js';
import type { StitchingRequest } from '../../core/request/request.js';
import type { ClientNamer } from './client-name.js';
import { errorCodes, failureCode } from './error-codes.js';

/** An instrument that makes a span for each request and each call, on the app's tracer provider. */
export async function loadTracing(nameClient: ClientNamer): Promise<Instrument> {
  const load = (): Promise<typeof OpenTelemetry> => import('@opentelemetry/api');
  return new Tracing(await loadPeer('@opentelemetry/api', 'telemetry.tracing', load), nameClient);
}

/** Spans hold names and codes. Documents, variables and error messages may all hold users' data. */
class Tracing implements Instrument {
  readonly #tracer: OpenTelemetry.Tracer;

  constructor(
    private readonly api: typeof OpenTelemetry,
    private readonly nameClient: ClientNamer,
  ) {
    this.#tracer = api.trace.getTracer('nestjs-stitching');
  }

  aroundRequest(
    request: StitchingRequest,
    next: () => Promise<ExecutionResult>,
  ): Promise<ExecutionResult> {
    return this.#tracer.startActiveSpan('GraphQL request', {}, this.#parent(request), (span) =>
      this.#record(span, request.signal, async () => {
        const result = await next();
        // Only now has the document been read.
        const [type, name] = [request.operation?.operation, request.operation?.name?.value];
        if (type) span.updateName(name ? `${type} ${name}` : type);
        span.setAttributes({
          'graphql.operation.type': type,
          'graphql.operation.name': name,
          'graphql.client.name': this.nameClient(request),
        });
        return result;
      }),
    );
  }

  aroundCall(call: LocationRequest, next: () => Promise<LocationResult>): Promise<LocationResult> {
    const { context, propagation, trace, SpanKind } = this.api;
    const attributes = {
      'graphql.operation.type': call.operationType,
      'graphql.operation.name': call.operationName,
      'stitching.location': call.location,
      'stitching.steps': [...call.steps],
    };
    const options = { kind: SpanKind.CLIENT, attributes };
    return this.#tracer.startActiveSpan(`call ${call.location}`, options, (span) => {
      propagation.inject(trace.setSpan(context.active(), span), (call.headers ??= {}));
      return this.#record(span, call.signal, next);
    });
  }

  /** The HTTP server's span if the app makes those, or else the one that the client names. */
  #parent(request: StitchingRequest): OpenTelemetry.Context {
    const { context, propagation, trace } = this.api;
    const active = context.active();
    if (trace.getSpan(active)) return active;
    // Without its baggage, which would reach locations as a header that nobody chose to forward.
    const remote = trace.getSpanContext(propagation.extract(active, clientHeaders(request) ?? {}));
    return remote ? trace.setSpanContext(active, remote) : active;
  }

  async #record<T extends Pick<LocationResult, 'errors'>>(
    span: OpenTelemetry.Span,
    signal: AbortSignal | undefined,
    work: () => Promise<T>,
  ): Promise<T> {
    let codes: string[] = [];
    try {
      const result = await work();
      codes = errorCodes(result);
      return result;
    } catch (error) {
      codes = [failureCode(error, signal)];
      throw error;
    } finally {
      if (codes.length > 0) {
        span.setStatus({ code: this.api.SpanStatusCode.ERROR });
        span.setAttributes({ 'error.type': codes[0], 'graphql.error.codes': codes });
      }
      span.end();
    }
  }
}
