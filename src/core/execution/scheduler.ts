import type { CompiledPlan } from './compiled-plan.js';
import type { CompiledStep } from './compiled-step.js';
import type { Batch } from './joining/batch.js';
import type { ObjectFinder } from './joining/objects.js';

/** Does the work of steps. */
export interface Worker {
  finder(): ObjectFinder;
  prepare(steps: readonly CompiledStep[], finder: ObjectFinder): readonly Batch[];
  /** Returns nothing if the call is already answered. */
  send(batches: readonly Batch[]): PromiseLike<unknown> | undefined;
}

/**
 * Starts each step when those that it waits for are done, with one call per location for the steps
 * that are ready together. While other calls are in flight, ready steps are held to the end of the
 * event loop's turn: long enough for answers that have arrived to join the generation, and no longer.
 */
export class Scheduler {
  private readonly waits: number[];
  private ready: CompiledStep[];
  private inFlight = 0;
  private held: NodeJS.Immediate | undefined;
  private resolve: (() => void) | undefined;
  private reject: ((error: unknown) => void) | undefined;

  constructor(
    plan: CompiledPlan,
    private readonly worker: Worker,
  ) {
    this.waits = plan.waits.slice();
    this.ready = plan.first.slice();
  }

  /** Returns nothing if every location answered at once. */
  start(): Promise<void> | undefined {
    this.advance();
    if (this.inFlight === 0) return undefined;
    return new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  private advance(): void {
    while (this.ready.length > 0 && this.inFlight === 0) this.startGeneration();
    if (this.inFlight === 0) this.resolve?.();
    else if (this.ready.length > 0) this.held ??= setImmediate(() => this.resume(true));
  }

  private resume(isTurnOver: boolean): void {
    try {
      if (isTurnOver) this.startGeneration();
      this.advance();
    } catch (error) {
      this.reject?.(error);
    }
  }

  private startGeneration(): void {
    if (this.held) clearImmediate(this.held);
    this.held = undefined;
    const groups = groupByLocation(this.ready);
    this.ready = [];

    const finder = this.worker.finder();
    for (const steps of groups) {
      const batches = this.worker.prepare(steps, finder);
      const pending = batches.length > 0 ? this.worker.send(batches) : undefined;
      if (pending) this.await(pending, steps);
      else this.release(steps);
    }
  }

  private await(pending: PromiseLike<unknown>, steps: readonly CompiledStep[]): void {
    this.inFlight++;
    pending.then(
      () => {
        this.inFlight--;
        this.release(steps);
        this.resume(false);
      },
      (error) => this.reject?.(error),
    );
  }

  private release(steps: readonly CompiledStep[]): void {
    for (const { dependents } of steps) {
      for (const step of dependents) if (--this.waits[step.id]! === 0) this.ready.push(step);
    }
  }
}

function groupByLocation(steps: CompiledStep[]): CompiledStep[][] {
  if (steps.length === 1) return [steps];
  const groups: CompiledStep[][] = [];
  // Sorted, so that the same steps make the same document in whatever order they became ready.
  for (const step of steps.sort((a, b) => a.id - b.id)) {
    const { location, alone } = step.plan;
    const group = alone
      ? undefined
      : groups.find(([first]) => first!.plan.location === location && !first!.plan.alone);
    if (!group?.push(step)) groups.push([step]);
  }
  return groups;
}
