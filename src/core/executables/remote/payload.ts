import type { DocumentNode } from 'graphql';
import type { LocationRequest } from '../executable.js';

/** The JSON before the variables. A document has one operation, and so one name. */
const openings = new WeakMap<DocumentNode, string>();

/** A call as the JSON of a GraphQL request. */
export function printPayload(call: LocationRequest, variables: unknown = call.variables): string {
  let opening = openings.get(call.document);
  if (opening === undefined) {
    const { query, operationName } = call;
    opening = `${JSON.stringify({ query, operationName }).slice(0, -1)},"variables":`;
    openings.set(call.document, opening);
  }
  return `${opening}${JSON.stringify(variables ?? {})}}`;
}
