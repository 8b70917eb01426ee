import { Inject, Injectable } from '@nestjs/common';
import type { Executable } from '../../core/executables/executable.js';
import type { LocationHealth } from '../../core/executables/remote/circuit.js';
import { HttpExecutable } from '../../core/executables/remote/http-executable.js';
import { Telemetry } from './telemetry.js';

/** The options of a health check. */
export interface HealthCheckOptions {
  /** Asks a remote location for `__typename`. With `false`, recent calls decide. Default: `true`. */
  readonly ping?: boolean;
}

/** One location's state. It holds no address and no message, since health pages are often public. */
export type LocationStatus = Partial<LocationHealth> & {
  /** As @nestjs/terminus reads it. */
  readonly status: 'up' | 'down';
  /** `false` for an optional location whose schema has not been fetched yet. */
  readonly joined?: false;
};

/** Reports on locations, in the form that `HealthCheckService.check` of @nestjs/terminus takes. */
@Injectable()
export class StitchingHealthIndicator {
  /** @internal */
  constructor(@Inject(Telemetry) private readonly telemetry: Telemetry) {}

  /** The state of one location, under its name. */
  async check<Name extends string>(
    name: Name,
    options: HealthCheckOptions = {},
  ): Promise<Record<Name, LocationStatus>> {
    const { locations } = this.telemetry;
    if (!locations.has(name)) {
      throw new Error(
        `There is no location "${name}". Use one of: ${[...locations.keys()].join(', ')}.`,
      );
    }
    return { [name]: await statusOf(locations.get(name), options) } as Record<Name, LocationStatus>;
  }

  /** The state of every location, each under its name. */
  async checkAll(options: HealthCheckOptions = {}): Promise<Record<string, LocationStatus>> {
    const entries = [...this.telemetry.locations].map(
      async ([name, executable]) => [name, await statusOf(executable, options)] as const,
    );
    return Object.fromEntries(await Promise.all(entries));
  }
}

async function statusOf(
  executable: Executable | undefined,
  { ping = true }: HealthCheckOptions,
): Promise<LocationStatus> {
  if (!executable) return { status: 'down', joined: false };
  if (!(executable instanceof HttpExecutable)) return { status: 'up' };
  return ping ? executable.ping() : executable.health;
}
