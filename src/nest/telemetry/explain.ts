import type { ExecutionResult } from 'graphql';
import type { LocationRequest, LocationResult } from '../../core/executables/executable.js';
import type { Instrument } from '../../core/instrument.js';
import type { Plan } from '../../core/planning/plan.js';
import type { StitchingRequest } from '../../core/request/request.js';

/** One call, and the steps that it answered. */
export interface CallTiming {
  /** The location's name. */
  readonly location: string;
  /** The `id`s of the plan's steps. */
  readonly steps: readonly number[];
  /** When the call began, from the start of the request. */
  readonly startMs: number;
  /** How long it took. */
  readonly durationMs: number;
}

/** The `extensions.explain` of a result. */
export interface Explanation {
  /** Absent if the request was refused. */
  readonly plan?: Plan;
  /** In the order in which they ended. */
  readonly calls: readonly CallTiming[];
  /** The time for the whole request. */
  readonly durationMs: number;
}

interface Recording {
  readonly start: number;
  readonly calls: CallTiming[];
  plan?: Plan;
}

/** Adds the plan and its times to the result of a request with `extensions: { explain: true }`. */
export class Explain implements Instrument {
  readonly #recordings = new WeakMap<StitchingRequest, Recording>();

  aroundRequest(
    request: StitchingRequest,
    next: () => Promise<ExecutionResult>,
  ): Promise<ExecutionResult> {
    if (request.extensions.explain !== true) return next();
    const recording: Recording = { start: performance.now(), calls: [] };
    this.#recordings.set(request, recording);
    return next().then((result) => {
      const { plan, calls, start } = recording;
      const explain: Explanation = { plan, calls, durationMs: between(start, performance.now()) };
      return { ...result, extensions: { ...result.extensions, explain } };
    });
  }

  onPlan(request: StitchingRequest, plan: Plan): void {
    const recording = this.#recordings.get(request);
    if (recording) recording.plan = plan;
  }

  aroundCall(
    { request, location, steps }: LocationRequest,
    next: () => Promise<LocationResult>,
  ): Promise<LocationResult> {
    const recording = this.#recordings.get(request);
    if (!recording) return next();
    const start = performance.now();
    return next().finally(() => {
      const startMs = between(recording.start, start);
      recording.calls.push({
        location,
        steps,
        startMs,
        durationMs: between(start, performance.now()),
      });
    });
  }
}

function between(start: number, end: number): number {
  return Math.round((end - start) * 1000) / 1000;
}
