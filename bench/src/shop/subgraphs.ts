// Four Federation subgraphs that work out each answer once and then replay it, so that they take
// little of the machine from the gateway under test.
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { composeServices } from '@apollo/composition';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { graphql, parse, type GraphQLSchema } from 'graphql';
import { listen } from '../harness/listen.js';
import type { Keyed } from './data.js';
import { unnamed } from './operations.js';
import { PARTS, subgraphSdl } from './schemas.js';

export async function startSubgraphs() {
  const services = [];
  for (const [name, part] of Object.entries(PARTS)) {
    const resolvers = { ...part.resolvers };
    for (const [type, find] of Object.entries(part.finders)) {
      resolvers[type] = { ...resolvers[type], __resolveReference: ({ id }: Keyed) => find(id) };
    }
    const typeDefs = parse(subgraphSdl(part));
    const url = await listen(replayingServer(buildSubgraphSchema({ typeDefs, resolvers })));
    services.push({ name, typeDefs, url });
  }
  const { supergraphSdl, errors } = composeServices(services);
  if (errors) throw new AggregateError(errors, errors[0].message);
  return { supergraph: () => supergraphSdl };
}

function replayingServer(schema: GraphQLSchema) {
  const replies = new Map<string, Buffer>();
  return createServer({ keepAliveTimeout: 600_000 }, async (request, response) => {
    const body = unnamed(await text(request));
    if (!replies.has(body)) {
      const { query: source, variables: variableValues } = JSON.parse(body);
      const result = await graphql({ schema, source, variableValues });
      replies.set(body, Buffer.from(JSON.stringify(result)));
    }
    const reply = replies.get(body);
    response.writeHead(200, { 'content-type': 'application/json', 'content-length': reply.length });
    response.end(reply);
  });
}
