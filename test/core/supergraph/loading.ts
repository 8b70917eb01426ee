import { Supergraph } from '../../../src/core/index.js';
import { SupergraphError } from '../../../src/core/supergraph/supergraph-error.js';

/** Loads a supergraph's SDL, checks that nothing was lost, and returns what was loaded. */
export function expectRoundTrip(supergraph) {
  const loaded = Supergraph.fromSDL(supergraph.toSDL());
  expect({ ...loaded.model, schema: null }).toEqual({ ...supergraph.model, schema: null });
  expect(loaded.locations).toEqual(supergraph.locations);
  expect(loaded.toSDL()).toBe(supergraph.toSDL());
  return loaded;
}

/** The `SupergraphError` for a text that must not load. */
export function refusalOf(text) {
  try {
    Supergraph.fromSDL(text);
  } catch (error) {
    if (error instanceof SupergraphError) return error;
    throw error;
  }
  throw new Error(`This was loaded:\n${text}`);
}

/** The line on which a part of a text starts. */
export function lineOf(text, part) {
  expect(text).toContain(part);
  return text.slice(0, text.indexOf(part)).split('\n').length;
}
