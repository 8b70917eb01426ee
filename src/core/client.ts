import { OperationTypeNode, type ExecutionResult } from 'graphql';
import type { StitchingClientOptions } from './client-options.js';
import { applyErrorPolicy } from './error-hooks.js';
import { Locations } from './execution/calling/locations.js';
import { runPlan, type Execution } from './execution/run.js';
import { subscribeToPlan } from './execution/subscription.js';
import { openGraph, type Graph } from './graph.js';
import { Instruments } from './instruments.js';
import { andThen, isPromise, type MaybePromise } from './maybe-promise.js';
import type { Plan } from './planning/plan.js';
import { Plans } from './plans.js';
import { ClientRequest } from './request/client-request.js';
import { Operations } from './request/operations.js';
import { errorsOf, Refusal } from './request/refusal.js';
import type { RequestInput } from './request/request.js';
import { coerceConditions, coerceVariables, variablesToSend } from './request/variables.js';
import { resolveSettings, type Settings } from './settings.js';
import type { Supergraph } from './supergraph/supergraph.js';

/** Answers GraphQL requests from a graph of locations. */
export class StitchingClient {
  /** The merged schema, and the map of which location holds which field. */
  readonly supergraph: Supergraph;
  private readonly graph: Graph;
  private readonly settings: Settings;
  private readonly operations: Operations;
  private readonly plans: Plans;
  private readonly instruments: Instruments;
  private readonly locations: Locations;

  /** Composes the locations, or loads the supergraph. Throws a `CompositionError` if they do not fit. */
  constructor(options: StitchingClientOptions) {
    this.settings = resolveSettings(options);
    this.graph = openGraph(options);
    this.supergraph = this.graph.supergraph;
    this.operations = new Operations(this.supergraph, this.settings);
    this.plans = new Plans(this.supergraph, this.settings);
    this.instruments = new Instruments(this.settings.instruments, this.settings.logger);
    this.locations = new Locations(
      this.graph.executables,
      this.instruments,
      this.settings.compileAfter,
    );
  }

  /** Answers a query or a mutation. It never rejects: a bad request gives `{ errors }`. */
  execute(input: RequestInput): Promise<ExecutionResult> {
    const request = new ClientRequest(input, this.settings.digest);
    return this.respond(request, () => andThen(this.prepare(request, input), runQueryOrMutation));
  }

  /** Starts a subscription. A refusal, a query or a mutation gives one result instead of events. */
  async subscribe(
    input: RequestInput,
  ): Promise<AsyncGenerator<ExecutionResult, void, void> | ExecutionResult> {
    const request = new ClientRequest(input, this.settings.digest);
    try {
      const execution = await this.prepare(request, input);
      if (request.operation!.operation !== OperationTypeNode.SUBSCRIPTION) {
        return await this.respond(request, () => runPlan(execution));
      }
      return await subscribeToPlan(execution, (work) => this.respond(request, work));
    } catch (error) {
      return this.respond(request, () => ({ errors: errorsOf(error) }));
    }
  }

  /** The plan of an operation, which is not run. Rejects with a `GraphQLError` for a bad request. */
  async plan(input: RequestInput): Promise<Plan> {
    const request = new ClientRequest(input, this.settings.digest);
    const operation = this.operations.prepare(request, input);
    const { plan } = await this.plans.find(
      operation,
      coerceConditions(operation, request.variables),
      request,
    );
    return structuredClone(plan);
  }

  /**
   * Answers with an error that a transport met, through the same hooks and masking as any other.
   * @internal
   */
  refuse(error: unknown, input: RequestInput): Promise<ExecutionResult> {
    return this.respond(new ClientRequest(input, this.settings.digest), () => ({
      errors: errorsOf(error),
    }));
  }

  /** Closes the connections that the client opened for a supergraph's URLs. Given executables stay open. */
  async close(): Promise<void> {
    await Promise.all(this.graph.owned.map((executable) => executable.close()));
  }

  private prepare(request: ClientRequest, input: RequestInput): MaybePromise<Execution> {
    const { limits, logger } = this.settings;
    const operation = this.operations.prepare(request, input);
    const coerced = coerceVariables(operation, request.variables, limits);
    const variables = variablesToSend(this.supergraph.model, operation, request.variables);
    return andThen(this.plans.find(operation, coerced, request), (plan) => {
      this.instruments.onPlan(request, plan.plan);
      return { plan, request, variables, locations: this.locations, logger };
    });
  }

  private respond(
    request: ClientRequest,
    work: () => MaybePromise<ExecutionResult>,
  ): Promise<ExecutionResult> {
    return this.instruments.aroundRequest(request, async () => {
      let result: ExecutionResult;
      try {
        const outcome = work();
        result = isPromise(outcome) ? await outcome : outcome;
      } catch (error) {
        result = { errors: errorsOf(error) };
      }
      return result.errors ? applyErrorPolicy(result, request, this.settings) : result;
    });
  }
}

function runQueryOrMutation(execution: Execution): MaybePromise<ExecutionResult> {
  if (execution.plan.plan.operation !== 'subscription') return runPlan(execution);
  throw new Refusal('OPERATION_NOT_ALLOWED', 'A subscription cannot be executed. Subscribe to it.');
}
