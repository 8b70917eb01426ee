import type { ExecutionResult } from 'graphql';
import type {
  ExecutableObject,
  LocationRequest,
  LocationResult,
} from './executables/executable.js';
import type { Instrument } from './instrument.js';
import type { StitchingLogger } from './logger.js';
import type { MaybePromise } from './maybe-promise.js';
import type { Plan } from './planning/plan.js';
import type { StitchingRequest } from './request/request.js';
import { toThrownError } from './thrown.js';

/** Runs work inside a client's instruments. One that breaks costs a log line, never the answer. */
export class Instruments {
  constructor(
    private readonly all: readonly Instrument[],
    private readonly logger: StitchingLogger,
  ) {}

  aroundRequest(
    request: StitchingRequest,
    answer: () => Promise<ExecutionResult>,
    from = 0,
  ): Promise<ExecutionResult> {
    const index = this.find('aroundRequest', from);
    if (index < 0) return answer();
    return this.guard(
      (next) => this.all[index]!.aroundRequest!(request, next),
      () => this.aroundRequest(request, answer, index + 1),
    );
  }

  aroundCall(
    call: LocationRequest,
    executable: ExecutableObject,
    from = 0,
  ): MaybePromise<LocationResult> {
    const index = this.find('aroundCall', from);
    if (index < 0) return executable.execute(call);
    return this.guard(
      (next) => this.all[index]!.aroundCall!(call, next),
      async () => this.aroundCall(call, executable, index + 1),
    );
  }

  onPlan(request: StitchingRequest, plan: Plan): void {
    for (const instrument of this.all) {
      try {
        if (instrument.enabled !== false) instrument.onPlan?.(request, plan);
      } catch (thrown) {
        this.report(thrown);
      }
    }
  }

  private find(method: 'aroundRequest' | 'aroundCall', from: number): number {
    for (let index = from; index < this.all.length; index++) {
      const instrument = this.all[index]!;
      if (instrument.enabled !== false && instrument[method]) return index;
    }
    return -1;
  }

  /** The work runs once, whether the instrument starts it twice or never. */
  private async guard<T>(
    around: (next: () => Promise<T>) => MaybePromise<T>,
    work: () => Promise<T>,
  ): Promise<T> {
    let result: Promise<T> | undefined;
    const next = (): Promise<T> => (result ??= work());
    try {
      const returned = await around(next);
      if (returned) return returned;
    } catch (thrown) {
      // If the work itself failed, this rejects, and the instrument is not to blame.
      await next();
      this.report(thrown);
    }
    return next();
  }

  private report(thrown: unknown): void {
    const { message, stack } = toThrownError(thrown);
    this.logger.error(`An instrument threw: ${message}`, stack);
  }
}
