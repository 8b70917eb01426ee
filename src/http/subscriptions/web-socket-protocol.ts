import { GraphQLSchema, parse, type ExecutionResult } from 'graphql';
import type { makeServer, Server } from 'graphql-ws';
import type { WebSocketSession } from './web-socket-session.js';

/** The state machine of graphql-ws. */
export type Protocol = Server<WebSocketSession>;

/**
 * Leaves graphql-ws the protocol, and gives the session all that concerns GraphQL. The library
 * insists on arguments to execute, so it gets idle ones that carry the finished outcome.
 */
export function createProtocol(make: typeof makeServer): Protocol {
  const idle = { schema: new GraphQLSchema({}), document: parse('{ __typename }') };

  return make<Record<string, unknown>, WebSocketSession>({
    onConnect: ({ extra: session, connectionParams }) => session.connect(connectionParams ?? {}),
    async onSubscribe({ extra: session }, _id, payload) {
      const outcome = await session.start(payload);
      const refusal = 'data' in outcome ? undefined : (outcome as ExecutionResult).errors;
      return refusal ?? { ...idle, rootValue: outcome };
    },
    execute: ({ rootValue }) => rootValue as ExecutionResult,
  });
}
