import { setImmediate } from 'node:timers/promises';
import { GraphQLError } from 'graphql';

const unhandled: unknown[] = [];
process.on('unhandledRejection', (reason) => unhandled.push(reason));

/**
 * Tells of a rejection that nothing has handled since the last call. graphql-js leaves a field's error
 * so when a later item fails its list at once, which is excused if it was graphql-js that executed.
 */
export async function findUnhandled({ graphqlJsRan }: { graphqlJsRan: boolean }) {
  await setImmediate();
  const isExcused = (reason) => graphqlJsRan && reason instanceof GraphQLError && reason.path;
  const [reason] = unhandled.splice(0).filter((each) => !isExcused(each));
  return reason && `A rejection was left unhandled: ${(reason as Error).stack}`;
}
