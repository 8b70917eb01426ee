import type { EngineOptions } from './client-options.js';
import { sha256 } from './digest.js';
import type { StitchingLogger } from './logger.js';
import { checkOptionNames } from './option-names.js';
import { resolveLimits, type ResolvedLimits } from './request/limits/limits.js';

/** The engine's options, checked, and with their defaults. */
export interface Settings extends Required<Omit<EngineOptions, 'planCache' | 'limits'>> {
  readonly planCache: EngineOptions['planCache'];
  readonly limits: ResolvedLimits;
}

const GRAPH_OPTIONS = ['locations', 'composition', 'supergraph', 'executables'];

const consoleLogger: StitchingLogger = {
  warn: (message) => console.warn(message),
  error: (message, stack) => console.error(stack ? `${message}\n${stack}` : message),
};

export function resolveSettings(options: EngineOptions): Settings {
  const settings: Settings = {
    planCache: options.planCache,
    planCacheTimeoutMs: options.planCacheTimeoutMs ?? 100,
    maxCachedOperations: options.maxCachedOperations ?? 1000,
    errorHooks: options.errorHooks ?? [],
    limits: resolveLimits(options.limits),
    introspection: options.introspection ?? true,
    maskErrors: options.maskErrors ?? process.env.NODE_ENV === 'production',
    digest: options.digest ?? sha256,
    compileAfter: options.compileAfter ?? 8,
    instruments: options.instruments ?? [],
    logger: options.logger ?? consoleLogger,
  };

  checkOptionNames(options, [...GRAPH_OPTIONS, ...Object.keys(settings)]);
  const { planCache, errorHooks, planCacheTimeoutMs, maxCachedOperations, compileAfter } = settings;
  const isCache =
    !planCache || (typeof planCache.get === 'function' && typeof planCache.set === 'function');
  const areHooks =
    Array.isArray(options.errorHooks ?? []) &&
    errorHooks.every((hook) => typeof hook?.onError === 'function');
  const isCount = (value: number, least: number): boolean =>
    Number.isInteger(value) && value >= least;
  insist(isCache, 'planCache', 'an object with the methods get and set');
  insist(areHooks, 'errorHooks', 'a list of objects with the method onError');
  insist(isCount(planCacheTimeoutMs, 1), 'planCacheTimeoutMs', 'a whole number above 0');
  insist(isCount(maxCachedOperations, 1), 'maxCachedOperations', 'a whole number above 0');
  insist(
    compileAfter === Infinity || isCount(compileAfter, 0),
    'compileAfter',
    'a whole number, or Infinity',
  );
  return settings;
}

function insist(holds: boolean, option: string, expected: string): void {
  if (!holds) throw new TypeError(`The option "${option}" must be ${expected}.`);
}
