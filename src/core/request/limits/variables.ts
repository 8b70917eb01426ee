import { isPlainRecord } from '../../data.js';
import type { Variables } from '../request.js';
import { limitExceeded, type ResolvedLimits } from './limits.js';

/** Refuses variables that are nested too deeply to coerce safely. */
export function checkVariables(
  variables: Variables | null | undefined,
  limits: ResolvedLimits,
): void {
  for (const name in variables) {
    if (isDeeperThan(variables[name], limits.maxDepth)) {
      throw limitExceeded(`Variable "$${name}" is nested too deeply`, 'maxDepth', limits);
    }
  }
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const isList = Array.isArray(value);
  // Uploads, dates and the like are leaves.
  if (!isList && !isPlainRecord(value)) return false;
  if (levels < 1) return true;
  for (const item of isList ? value : Object.values(value)) {
    if (isDeeperThan(item, levels - 1)) return true;
  }
  return false;
}
