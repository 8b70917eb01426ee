import type { Feature } from '../features.js';

/** The context of one request: its state, and what the locations saw of it. */
export class Visit {
  /** Rises with each mutation and each event of a subscription. */
  version = 0;
  /** The mutations that ran, in order. */
  readonly mutations: string[] = [];
  readonly calls: { location: string; query: string; variables: unknown }[] = [];
  /** What a gateway did that it must not, whatever its answer. */
  readonly violations: string[] = [];
  readonly reached = new Set<Feature>();
  /** The type of the field at each path, such as `[#!]`. Only the lenient schema fills it. */
  readonly wraps = new Map<string, string>();
}
