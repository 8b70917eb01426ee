import { isObjectType } from 'graphql';
import type { Rule } from './rule.js';

/** GraphQL has no schema without a query field. */
export const visibleQuery: Rule = ({ schema, sources, visibility, settings }, faults) => {
  const name = settings.rootNames.query;
  const query = schema.getQueryType();
  const fields = isObjectType(query) ? Object.keys(query.getFields()) : [];
  if (fields.some((field) => !visibility.hidden.has(`${name}.${field}`))) return;
  faults.add({
    code: 'EMPTY_QUERY',
    coordinate: name,
    locations: sources.map((source) => source.name),
    message:
      fields.length === 0
        ? `${name} has no fields: no location has a query. GraphQL needs at least one, so add a query to any location.`
        : `${name} has no field that clients can see: each is an internal lookup or @inaccessible. GraphQL needs at least one, so add a query or expose one.`,
  });
};
