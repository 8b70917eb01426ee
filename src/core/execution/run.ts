import type { ExecutionResult } from 'graphql';
import type { Data } from '../data.js';
import type { LocationResult } from '../executables/executable.js';
import type { StitchingLogger } from '../logger.js';
import { isPromise, type MaybePromise } from '../maybe-promise.js';
import type { StitchingRequest, Variables } from '../request/request.js';
import type { CallDocument } from './calling/call-document.js';
import { Call } from './calling/call.js';
import { describeFailure } from './calling/failures.js';
import { introspect, type Locations } from './calling/locations.js';
import { readReply, type Reply } from './calling/reply.js';
import type { CompiledPlan } from './compiled-plan.js';
import type { CompiledStep } from './compiled-step.js';
import { concealed, Faults, type Cause } from './faults.js';
import { belongsTo } from './joining/answers.js';
import { type Batch } from './joining/batch.js';
import { addToBatches, packCalls } from './joining/batching.js';
import { failBatch, joinBatch } from './joining/join.js';
import { ObjectFinder } from './joining/objects.js';
import { Scheduler } from './scheduler.js';
import { shapeResult } from './shaping/shaper.js';

/** A plan, with all that one request adds to it. */
export interface Execution {
  readonly plan: CompiledPlan;
  readonly request: StitchingRequest;
  /** The values of the client's variables, as locations get them. */
  readonly variables: Variables;
  readonly locations: Locations;
  readonly logger: StitchingLogger;
}

/** Runs a plan. For a subscription, `event` is the answer to its first step. */
export function runPlan(
  execution: Execution,
  event?: LocationResult,
): MaybePromise<ExecutionResult> {
  const { plan } = execution;
  plan.noteRun();
  const run = new Run(execution, event);
  const done = new Scheduler(plan, run).start();
  return done
    ? done.then(() => plan.shape(run.root, run.faults))
    : plan.shape(run.root, run.faults);
}

/** The data and the errors of one execution, as its calls add to them. */
class Run {
  readonly root: Data = {};
  readonly faults = new Faults();
  private failures: Map<number, Cause> | undefined;
  private isHalted = false;

  constructor(
    private readonly execution: Execution,
    private readonly event: LocationResult | undefined,
  ) {}

  /** Reads the keys of steps that are ready together, all for one location. */
  prepare(steps: readonly CompiledStep[], finder: ObjectFinder): Batch[] {
    const batches: Batch[] = [];
    for (const step of steps) {
      const { only, follows } = step.plan;
      if (follows) this.isHalted ||= this.nullsAllData(follows);
      if (this.isHalted) break;
      const all = finder.at(step.shape);
      const objects = only
        ? all.filter((object) => only.includes(object.__typename as string))
        : all;
      if (objects.length > 0) addToBatches(batches, step, objects, this.faults);
    }
    return batches;
  }

  finder(): ObjectFinder {
    return new ObjectFinder(this.root);
  }

  /** Calls a location and joins what it answers. A promise that it returns rejects only on a bug. */
  send(batches: readonly Batch[]): PromiseLike<unknown> | undefined {
    const { location } = batches[0]!.step.plan;
    const size = location === null ? undefined : this.execution.locations.maxBatchSize(location);
    if (size === undefined) return this.call(batches);
    const pending = packCalls(batches, size).flatMap((part) => this.call(part) ?? []);
    return pending.length > 1 ? Promise.all(pending) : pending[0];
  }

  private call(batches: readonly Batch[]): PromiseLike<void> | undefined {
    let document: CallDocument;
    let result: MaybePromise<LocationResult>;
    try {
      document = this.execution.plan.documentFor(batches);
      result = this.ask(batches, document);
    } catch (error) {
      return void this.fail(batches, error);
    }
    if (!isPromise(result)) return void this.join(batches, document, result);
    return result.then(
      (answer) => this.join(batches, document, answer),
      (error) => this.fail(batches, error),
    );
  }

  private ask(batches: readonly Batch[], document: CallDocument): MaybePromise<LocationResult> {
    const { plan, request, variables, locations } = this.execution;
    const {
      id,
      plan: { location },
    } = batches[0]!.step;
    if (this.event && id === 0) return this.event;
    request.signal?.throwIfAborted();
    const call = new Call(location ?? '', document, batches, request, variables);
    return location === null ? introspect(plan.schema, call) : locations.execute(call);
  }

  private join(batches: readonly Batch[], { aliases }: CallDocument, result: LocationResult): void {
    const { location } = batches[0]!.step.plan;
    let reply: Reply;
    try {
      reply = readReply(
        result,
        location === null || this.execution.locations.hasFreshResults(location),
      );
    } catch (error) {
      return this.fail(batches, error);
    }
    if (reply.errors.length > 0) reply = this.keepStrayErrors(batches, aliases, reply);
    for (let index = 0; index < batches.length; index++) {
      try {
        joinBatch(batches[index]!, aliases[index]!, reply, this.faults);
      } catch (error) {
        this.fail([batches[index]!], error);
      }
    }
  }

  /** Errors that lead to no object are reported as they are, unless they may quote a hidden key. */
  private keepStrayErrors(
    batches: readonly Batch[],
    aliases: CallDocument['aliases'],
    reply: Reply,
  ): Reply {
    const isSecret = batches.some(({ step }) => step.sendsHiddenInput);
    const errors = reply.errors.map((error) => {
      if (batches.some((batch, index) => belongsTo(batch, aliases[index]!, error))) return error;
      const cause = isSecret ? concealed(error.cause) : error.cause;
      this.faults.unplaced.add(cause);
      return { ...error, cause };
    });
    return { ...reply, errors };
  }

  private fail(batches: readonly Batch[], error: unknown): void {
    const { request, logger } = this.execution;
    const failure = describeFailure(batches[0]!.step.plan.location ?? '', error, request, logger);
    // One error for each step, even if its keys went out in several calls.
    const failures = (this.failures ??= new Map<number, Cause>());
    const causeFor = ({ id }: CompiledStep): Cause =>
      failures.get(id) ?? failures.set(id, { ...failure }).get(id)!;
    for (const batch of batches) failBatch(batch, causeFor, this.faults);
  }

  /** One server runs no further mutation once a null has bubbled all the way up. */
  private nullsAllData(names: readonly string[]): boolean {
    const fields = names.flatMap((name) => this.execution.plan.requiredRootFields.get(name) ?? []);
    return fields.length > 0 && shapeResult(fields, this.root, this.faults).data === null;
  }
}
