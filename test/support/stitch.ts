import { buildSchema, execute, parse, subscribe, validate } from 'graphql';
import { StitchingClient } from '../../src/core/index.js';

/** A schema from SDL, with resolvers by type and field. Directives need no definition. */
export function schemaOf(sdl, resolvers = {}) {
  const schema = buildSchema(sdl, { assumeValidSDL: true });
  for (const [typeName, fields] of Object.entries(resolvers)) {
    const type = schema.getType(typeName);
    for (const [name, resolver] of Object.entries(fields)) {
      const parts = typeof resolver === 'function' ? { resolve: resolver } : resolver;
      Object.assign(type.getFields()[name], parts);
    }
  }
  return schema;
}

/** A result as a client would receive it. */
export const asJson = (result) => JSON.parse(JSON.stringify(result));

/**
 * A client over schemas, or over `{ schema, executable?, stitch? }`, that records its calls.
 * `run` throws if a location was sent a document that is not valid there.
 */
export function stitch(schemas, options = {}) {
  const requests = [];
  const invalid = [];
  const logs = [];

  const recording = (name, { schema, executable, ...rest }) => ({
    ...rest,
    schema,
    executable: (request) => {
      const { query, variables, context } = request;
      requests.push({ location: name, query, variables });
      if (executable) return executable(request);
      const document = parse(query);
      invalid.push(...validate(schema, document).map(({ message }) => `${message}\n${query}`));
      const run = request.operationType === 'subscription' ? subscribe : execute;
      return run({ schema, document, variableValues: variables, contextValue: context });
    },
  });

  const locations = Object.fromEntries(
    Object.entries(schemas).map(([name, location]) => [
      name,
      recording(name, 'schema' in location ? location : { schema: location }),
    ]),
  );
  const logger = { warn: (line) => logs.push(line), error: (line) => logs.push(line) };
  const client = new StitchingClient({ locations, logger, ...options });

  return {
    client,
    requests,
    logs,
    get calls() {
      return requests.map(({ location }) => location);
    },
    async run(query, variables?, input = {}) {
      const result = await client.execute({ query, variables, ...input });
      if (invalid.length > 0) throw new Error(`Invalid document sent: ${invalid.join('\n')}`);
      return asJson(result);
    },
  };
}
