import { clientHeaders } from '../../core/executables/remote/headers.js';
import type { StitchingRequest } from '../../core/request/request.js';
import type { TelemetryOptions } from './telemetry.options.js';

/** Gives the name of a request's client, if it has one. */
export type ClientNamer = (request: StitchingRequest) => string | undefined;

const MAX_LENGTH = 100;

export function clientNamer({ clientName }: TelemetryOptions): ClientNamer {
  const read = clientName ?? ((request) => clientHeaders(request)?.['apollographql-client-name']);
  return (request) => {
    try {
      const name = read(request);
      return typeof name === 'string' && name !== '' ? name.slice(0, MAX_LENGTH) : undefined;
    } catch {
      // Such as a request from a job, whose context has no `req`. It must not fail for want of a name.
      return undefined;
    }
  };
}
