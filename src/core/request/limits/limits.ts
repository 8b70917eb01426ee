import { GraphQLError, type ASTNode } from 'graphql';
import { inspect } from 'node:util';
import { checkOptionNames } from '../../option-names.js';

/** Bounds on what a request may ask. `Infinity` lifts one. */
export interface Limits {
  /** Bytes in an HTTP request's body or a WebSocket message, uploads apart. Default: 1 MiB. */
  readonly maxBodyBytes?: number;
  /** Tokens in a document, and lines. Default: 50,000. */
  readonly maxTokens?: number;
  /** Nesting of fields, of fragments, or of an input value. Default: 64. */
  readonly maxDepth?: number;
  /** Fields in a document, with fragments expanded. Default: 10,000. */
  readonly maxFields?: number;
  /** Uses of one response name, or of named fragments, in a merged selection set. Default: 500. */
  readonly maxRepeats?: number;
  /** The size of a plan, in fields for each type that can have them. Default: 50,000. */
  readonly maxPlanSize?: number;
  /** The cost of an operation, where a field costs its `complexity`, or 1. Default: no limit. */
  readonly maxComplexity?: number;
  /** Arguments that multiply the cost of a field's selections. Default: `first`, `last`, `limit`, `take`. */
  readonly listSizeArguments?: readonly string[];
}

/** Limits with the defaults filled in. */
export type ResolvedLimits = Required<Limits>;

/** The limits that are numbers. */
export type LimitName = Exclude<keyof Limits, 'listSizeArguments'>;

const DEFAULTS: ResolvedLimits = {
  maxBodyBytes: 1024 * 1024,
  maxTokens: 50_000,
  maxDepth: 64,
  maxFields: 10_000,
  maxRepeats: 500,
  maxPlanSize: 50_000,
  maxComplexity: Infinity,
  listSizeArguments: ['first', 'last', 'limit', 'take'],
};

/** Fills in the defaults. Throws on a misspelt or senseless limit, which would protect nothing. */
export function resolveLimits(limits: Limits = {}): ResolvedLimits {
  checkOptionNames(limits, Object.keys(DEFAULTS), 'limits.');
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) checkOption(name, value);
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}

/** The refusal of a request that is past a limit. `fault` is a sentence without its full stop. */
export function limitExceeded(
  fault: string,
  limit: LimitName,
  limits: ResolvedLimits,
  node?: ASTNode,
): GraphQLError {
  return new GraphQLError(`${fault}. The limit is ${limits[limit]} (option limits.${limit}).`, {
    nodes: node,
    extensions: { code: 'LIMIT_EXCEEDED', limit, max: limits[limit] },
  });
}

function checkOption(name: string, value: unknown): void {
  if (name === 'listSizeArguments') {
    if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return;
    throw new TypeError(`limits.${name} must be a list of argument names, not ${inspect(value)}.`);
  }
  if (typeof value === 'number' && value >= 1) return;
  throw new TypeError(
    `limits.${name} must be a number from 1 up, or Infinity, not ${inspect(value)}.`,
  );
}
