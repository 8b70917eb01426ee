import type { ExecutionResult } from 'graphql';
import type { StitchingRequest } from './request/request.js';
import type { Settings } from './settings.js';
import { toThrownError } from './thrown.js';

/** Runs a request inside its instruments. One that throws costs a log line, not the answer. */
export function observeRequest(
  settings: Pick<Settings, 'instruments' | 'logger'>,
  request: StitchingRequest,
  answer: () => Promise<ExecutionResult>,
  from = 0,
): Promise<ExecutionResult> {
  const { instruments, logger } = settings;
  for (let index = from; index < instruments.length; index++) {
    const instrument = instruments[index]!;
    if (instrument.enabled === false || !instrument.aroundRequest) continue;

    let result: Promise<ExecutionResult> | undefined;
    const next = (): Promise<ExecutionResult> =>
      (result ??= observeRequest(settings, request, answer, index + 1));
    return new Promise<ExecutionResult>((resolve) =>
      resolve(instrument.aroundRequest!(request, next)),
    ).catch((thrown) => {
      const { message, stack } = toThrownError(thrown);
      logger.error(`An instrument threw: ${message}`, stack);
      return next();
    });
  }
  return answer();
}
