/**
 * How far a client has fallen behind. Waiting for it is not enough to bound memory: a source
 * such as PubSub queues what is not taken. So the lag grows while we wait for the client, shrinks
 * while we do not, and past its limit the client is dropped.
 */
export class Lag {
  private ms = 0;
  private since = performance.now();
  private waiting = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly maxMs: number,
    private readonly drop: () => void,
  ) {}

  /** Waits until the client has read what was sent. `drained` must settle if it is dropped. */
  async wait(drained: Promise<unknown>): Promise<void> {
    if (this.waiting++ === 0) {
      this.ms = Math.max(0, this.ms - this.lap());
      this.timer = setTimeout(this.drop, Math.max(1, this.maxMs - this.ms));
    }
    try {
      await drained;
    } finally {
      if (--this.waiting === 0) {
        clearTimeout(this.timer);
        this.ms += this.lap();
      }
    }
  }

  /** Whether a wait is under way. */
  get isWaiting(): boolean {
    return this.waiting > 0;
  }

  private lap(): number {
    const start = this.since;
    this.since = performance.now();
    return this.since - start;
  }
}
