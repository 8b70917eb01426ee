import { context, propagation, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import {
  CompositePropagator,
  W3CBaggagePropagator,
  W3CTraceContextPropagator,
} from '@opentelemetry/core';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { reply } from '../../core/executables/remote/service.js';
import { as, JOINED, startShop } from './app.js';

const exporter = new InMemorySpanExporter();
const spans = () => exporter.getFinishedSpans();
const named = (name) => spans().find((span) => span.name === name);
const parentOf = (name) => named(name).parentSpanContext?.spanId;
const idOf = (name) => named(name).spanContext().spanId;

beforeAll(() => {
  const spanProcessors = [new SimpleSpanProcessor(exporter)];
  const propagators = [new W3CTraceContextPropagator(), new W3CBaggagePropagator()];
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors }));
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(new CompositePropagator({ propagators }));
});
afterEach(() => exporter.reset());
afterAll(() => [trace, context, propagation].forEach((api) => api.disable()));

describe('tracing', () => {
  it("continues the client's trace through the request, its calls and on to the location", async () => {
    const { post, warehouse } = await startShop({ tracing: true });
    const [traceId, clientSpan] = ['ab'.repeat(16), 'cd'.repeat(8)];
    await post(JOINED, {
      traceparent: `00-${traceId}-${clientSpan}-01`,
      baggage: 'a=1',
      ...as('web'),
    });

    expect(spans().map(({ name }) => name)).toEqual([
      'call catalog',
      'call warehouse',
      'query Page',
    ]);
    expect(parentOf('query Page')).toBe(clientSpan);
    expect(['call catalog', 'call warehouse'].map(parentOf)).toEqual(
      Array(2).fill(idOf('query Page')),
    );
    expect(named('query Page').attributes).toEqual({
      'graphql.operation.type': 'query',
      'graphql.operation.name': 'Page',
      'graphql.client.name': 'web',
    });
    expect(named('call warehouse').kind).toBe(SpanKind.CLIENT);
    const { traceparent, baggage } = warehouse.requests[0].headers;
    expect([traceparent, baggage]).toEqual([
      `00-${traceId}-${idOf('call warehouse')}-01`,
      undefined,
    ]);
  });

  it("stands under the app's active span, and over a local resolver's", async () => {
    const tracer = trace.getTracer('app');
    const product = () => (tracer.startSpan('select').end(), { id: '1' });
    const { stitching } = await startShop({ tracing: true }, { catalog: { Query: { product } } });
    await tracer.startActiveSpan('job', (span) =>
      stitching.execute({ query: JOINED }).then(() => span.end()),
    );
    expect([parentOf('query Page'), parentOf('select')]).toEqual([
      idOf('job'),
      idOf('call catalog'),
    ]);
  });

  it('marks errors by code, and holds no value even where messages quote one', async () => {
    const { post, warehouse } = await startShop(
      { tracing: true },
      { catalog: { Query: { product: (_, { id }) => ({ id, name: new Error(`No ${id}`) }) } } },
    );
    warehouse.answer = (res, { body }) => reply(`Cannot read ${body}`, 500)(res);
    const query = 'query ($id: ID!) { product(id: $id) { name stock } }';
    const answers = [
      await post({ query, variables: { id: 'secret' } }),
      await post({ query, variables: { id: ['secret'] } }),
      await post('{ product(id: "secret" "secret") }'),
    ];
    for (const answer of answers) expect(JSON.stringify(answer.errors)).toContain('secret');

    expect(spans().map(({ attributes }) => attributes['error.type'])).toEqual([
      'UNKNOWN',
      'LOCATION_BAD_RESPONSE',
      expect.any(String),
      'BAD_USER_INPUT',
      'GRAPHQL_PARSE_FAILED',
    ]);
    expect(spans().every(({ status }) => status.code === SpanStatusCode.ERROR)).toBe(true);
    const recorded = spans().map(({ name, attributes, events, status }) => [
      name,
      attributes,
      events,
      status,
    ]);
    expect(JSON.stringify(recorded)).not.toContain('secret');
  });

  it('is off unless asked for', async () => {
    const { post, warehouse } = await startShop();
    await post(JOINED);
    expect([spans(), warehouse.requests[0].headers.traceparent]).toEqual([[], undefined]);
  });
});
