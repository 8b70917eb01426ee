import { LocationCallError, type LocationFailureCode } from '../location-call-error.js';
import { blamesLocation } from './failures.js';
import type { RemoteSettings } from './options.js';

/** What recent calls say of a remote location. */
export interface LocationHealth {
  /** `down` while calls fail at once. */
  readonly status: 'up' | 'down';
  /** The calls that have failed since the last that did not. */
  readonly consecutiveFailures: number;
  /** Why the last of those failed. */
  readonly lastFailure?: LocationFailureCode;
  /** When it went down. */
  readonly downSince?: Date;
}

/** Stops calls to a location that keeps failing, and probes it until it is back. */
export class Circuit {
  readonly #stopped = new AbortController();
  #failures = 0;
  #lastFailure: LocationCallError | undefined;
  #downSince: Date | undefined;
  #probing = false;
  #trialAllowed = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: Pick<RemoteSettings, 'failFastAfter' | 'probeIntervalMs'>,
    /** Rejects unless the location answers. */
    private readonly probe: (signal: AbortSignal) => Promise<unknown>,
  ) {}

  get health(): LocationHealth {
    return {
      status: this.#downSince ? 'down' : 'up',
      consecutiveFailures: this.#failures,
      ...(this.#lastFailure && { lastFailure: this.#lastFailure.code }),
      ...(this.#downSince && { downSince: this.#downSince }),
    };
  }

  /** Throws if the location is down. */
  admit(): void {
    if (!this.#downSince) return;
    if (this.#trialAllowed) return void (this.#trialAllowed = false);
    const cause = this.#lastFailure!;
    const message = `Not called, after ${this.#failures} failures in a row. ${cause.message}`;
    throw new LocationCallError('LOCATION_UNAVAILABLE', message, { url: cause.url, cause });
  }

  succeeded(): void {
    this.#failures = 0;
    this.#lastFailure = this.#downSince = undefined;
    this.#trialAllowed = false;
  }

  failed(error: LocationCallError): void {
    this.#lastFailure = error;
    if (++this.#failures < this.settings.failFastAfter) return;
    this.#downSince ??= new Date();
    if (!this.#probing) this.#probeLater();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#stopped.abort();
  }

  #probeLater(): void {
    this.#probing = this.#downSince !== undefined && !this.#stopped.signal.aborted;
    if (!this.#probing) return;
    this.#timer = setTimeout(() => void this.#probeNow(), this.settings.probeIntervalMs).unref();
  }

  async #probeNow(): Promise<void> {
    try {
      await this.probe(this.#stopped.signal);
      this.succeeded();
    } catch (error) {
      const { status, code } = error as Partial<LocationCallError>;
      // A probe has no client's credentials, so an odd reply proves little: let a real call decide.
      if (blamesLocation(error)) this.#trialAllowed = code === 'LOCATION_BAD_RESPONSE';
      else if (status !== undefined) this.succeeded();
    }
    this.#probeLater();
  }
}
