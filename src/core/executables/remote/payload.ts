import type { DocumentNode } from 'graphql';
import type { LocationRequest } from '../executable.js';

/** The JSON before the variables, and what it was made from. */
interface Opening extends Pick<LocationRequest, 'query' | 'operationName'> {
  readonly json: string;
}

const openings = new WeakMap<DocumentNode, Opening>();

/** A call as the JSON of a GraphQL request. */
export function printPayload(call: LocationRequest, variables: unknown = call.variables): string {
  const { document, query, operationName } = call;
  let opening = openings.get(document);
  // An executable that wraps ours may have rewritten the text and kept the document.
  if (opening?.query !== query || opening.operationName !== operationName) {
    const json = `${JSON.stringify({ query, operationName }).slice(0, -1)},"variables":`;
    openings.set(document, (opening = { query, operationName, json }));
  }
  return `${opening.json}${JSON.stringify(variables)}}`;
}
