import { strictEqual } from 'node:assert';
import { graphql, type GraphQLSchema } from 'graphql';
import { cpuMs } from '../harness/cpu.js';
import { reference } from '../shop/data.js';
import { withResolvers } from '../shop/schemas.js';
import { clientOver } from '../subjects/client.js';
import { batchedMerge } from '../subjects/in-process.js';

export const LOCATIONS = 50;
export const TYPES = 2000;

const PROBE = '{ find0In0(ids: ["7"]) { name0 name1 } }';
const PROBE_ANSWER = '{"data":{"find0In0":[{"name0":"7 in 0","name1":"7 in 1"}]}}';

type Compose = (schemas: GraphQLSchema[]) => (query: string) => Promise<unknown>;

export function ours() {
  return timed((schemas) => {
    const client = clientOver(Object.fromEntries(schemas.map((it, at) => [`location${at}`, it])));
    // The schema may be built on first use, and composing is not done until it is.
    client.supergraph.schema.getTypeMap();
    return (query) => client.execute({ query });
  });
}

export async function toolsStitch() {
  const { stitchSchemas } = await import('@graphql-tools/stitch');
  return timed((schemas) => {
    const subschemas = schemas.map((schema, at) => {
      const merge = typesIn(at).map((type) => [`Type${type}`, batchedMerge(`find${type}In${at}`)]);
      return { schema, batch: true, merge: Object.fromEntries(merge) };
    });
    const schema = stitchSchemas({ subschemas });
    return (source) => graphql({ schema, source, contextValue: {} });
  });
}

function timed(compose: Compose) {
  return {
    async cpu() {
      // New schemas each time, since both composers remember what they learn of one.
      const schemas = Array.from({ length: LOCATIONS }, (_, at) => locationSchema(at));
      globalThis.gc();
      const before = cpuMs();
      const execute = compose(schemas);
      const spent = cpuMs() - before;
      strictEqual(JSON.stringify(await execute(PROBE)), PROBE_ANSWER);
      return spent;
    },
  };
}

/** Every type is merged from two neighbouring locations. */
function typesIn(at: number): number[] {
  return [...Array(TYPES).keys()].filter((type) =>
    [type, type + 1].some((n) => n % LOCATIONS === at),
  );
}

function locationSchema(at: number): GraphQLSchema {
  const types = typesIn(at);
  const resolvers = { Query: {} };
  const definitions = types.map((type, index) => {
    resolvers.Query[`find${type}In${at}`] = (_, { ids }) => ids.map(reference);
    resolvers[`Type${type}`] = { [`name${at}`]: ({ id }) => `${id} in ${at}` };
    const next = `Type${types[(index + 1) % types.length]}`;
    return `type Type${type} { id: ID!, name${at}: String, size${at}(unit: String): Int, next${at}: ${next} }`;
  });
  const lookups = types.map(
    (type) => `find${type}In${at}(ids: [ID!]!): [Type${type}]! @stitch(key: "id")`,
  );
  return withResolvers(`type Query { ${lookups.join('\n')} }\n${definitions.join('\n')}`, [
    resolvers,
  ]);
}
