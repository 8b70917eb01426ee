import { LRUCache } from 'lru-cache';
import type { CallDocument } from './call-document.js';

/** What a document weighs before its variables and its text. */
const BASE_WEIGHT = 16;
const WEIGHT_PER_OPERATION = 128;

/**
 * The call documents of all a client's plans. A plan has no fixed number of them: which steps meet in
 * a call depends on the data, and a single lookup needs one for each number of keys.
 */
export type DocumentCache = LRUCache<string, CallDocument>;

export function createDocumentCache(maxOperations: number): DocumentCache {
  return new LRUCache({
    maxSize: Math.max(maxOperations, 1000) * WEIGHT_PER_OPERATION,
    sizeCalculation: ({ keyVariables, textLength }) =>
      BASE_WEIGHT + keyVariables.length + Math.ceil(textLength / 64),
  });
}
