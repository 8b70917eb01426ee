import { tmpdir } from 'node:os';
import { inspect } from 'node:util';
import { checkOptionNames } from '../core/option-names.js';
import { resolveLimits, type ResolvedLimits } from '../core/request/limits/limits.js';
import { LONGEST_TIMER_MS } from '../core/timers.js';
import type {
  BatchingOptions,
  GraphiQLOptions,
  HttpOptions,
  PersistedOperationOptions,
  SubscriptionOptions,
  UploadOptions,
} from './options.js';

const MiB = 1024 * 1024;

/** The options of each feature with the defaults filled in, or `undefined` where it is off. */
export interface Settings {
  readonly limits: ResolvedLimits;
  readonly subscriptions: Required<SubscriptionOptions> | undefined;
  readonly batching: Required<BatchingOptions> | undefined;
  readonly uploads: Required<UploadOptions> | undefined;
  readonly persistedOperations: Required<PersistedOperationOptions>;
  readonly graphiql: Required<GraphiQLOptions> | undefined;
}

/** Throws on a misspelt or senseless option, which would otherwise pass for one that protects. */
export function resolveSettings(options: HttpOptions): Settings {
  const { subscriptions, batching, uploads, persistedOperations, graphiql } = options;
  const editor = fill<GraphiQLOptions>('graphiql', graphiql, {
    enabled: typeof graphiql === 'boolean' ? graphiql : process.env.NODE_ENV !== 'production',
    defaultQuery: '',
  });

  return {
    limits: resolveLimits(options.limits),
    subscriptions: optIn('subscriptions', subscriptions, {
      webSocket: true,
      sse: true,
      onConnect: () => true,
      connectionHeaders: [],
      allowedOrigins: [],
      maxOperations: 100,
      maxLagMs: 10_000,
      keepAliveMs: 12_000,
    }),
    batching: optIn('batching', batching, { maxOperations: 10 }),
    uploads: optIn('uploads', uploads, {
      maxFileBytes: 100 * MiB,
      maxFiles: 10,
      directory: tmpdir(),
    }),
    persistedOperations: fill('persistedOperations', persistedOperations, {
      automatic:
        typeof persistedOperations === 'boolean' ? persistedOperations : !persistedOperations?.only,
      manifests: [],
      only: false,
      maxMemoryBytes: 16 * MiB,
      storeTimeoutMs: 100,
    }),
    graphiql: editor.enabled ? editor : undefined,
  };
}

function optIn<T extends object>(
  feature: string,
  given: boolean | T | undefined,
  defaults: NoInfer<Required<T>>,
): Required<T> | undefined {
  return given ? fill(feature, given, defaults) : undefined;
}

function fill<T extends object>(
  feature: string,
  given: boolean | T | undefined,
  defaults: NoInfer<Required<T>>,
): Required<T> {
  if (given === undefined || typeof given === 'boolean') return defaults;
  if (typeof given !== 'object' || given === null) {
    throw new TypeError(`${feature} must be true, false or an object, not ${inspect(given)}.`);
  }
  checkOptionNames(given, Object.keys(defaults), `${feature}.`);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    const wanted = misfit(name, value, defaults[name as keyof T]);
    if (wanted) throw new TypeError(`${feature}.${name} must be ${wanted}, not ${inspect(value)}.`);
  }
  return { ...defaults, ...Object.fromEntries(entries) };
}

/** What a value should have been, if it is not of its default's kind. */
function misfit(name: string, value: unknown, fallback: unknown): string | undefined {
  if (name === 'allowedOrigins' && typeof value === 'function') return undefined;
  if (Array.isArray(fallback)) return Array.isArray(value) ? undefined : 'a list';
  if (typeof value !== typeof fallback) return `a ${typeof fallback}`;
  if (typeof value !== 'number') return undefined;
  if (!name.endsWith('Ms')) return value >= 1 ? undefined : 'a number from 1 up';
  return value >= 1 && value <= LONGEST_TIMER_MS ? undefined : `from 1 to ${LONGEST_TIMER_MS}`;
}
