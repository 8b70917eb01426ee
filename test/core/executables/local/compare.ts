import { execute } from 'graphql';
import { compileOperation } from '../../../../src/core/executables/local/compiled/operation.js';
import { LocalExecutable } from '../../../../src/core/executables/local/local-executable.js';
import { callOf } from '../request.js';

/** All that a caller can tell of a result, with the order of keys and whether it came at once. */
async function observe(run) {
  const context = { log: [] };
  const pending = run(context);
  const result = await pending;
  return {
    sync: pending === result,
    json: JSON.stringify(result),
    causes: result.errors?.map(({ originalError: cause }) => [cause?.name, cause?.message]),
    log: [...context.log],
  };
}

/** Runs an operation on graphql-js and compiled, expects no difference, and gives the result. */
export async function sameHot(schema, query, variables = {}) {
  const call = callOf(query, { variables }) as { document };
  const { document } = call;
  expect(compileOperation(schema, document)).toBeDefined();
  const hot = new LocalExecutable(schema, { compileAfter: 0 });
  const expected = await observe((contextValue) =>
    execute({ schema, document, variableValues: variables, contextValue }),
  );
  const actual = await observe((context) => hot.execute({ ...call, context } as never));
  expect({ query, ...actual }).toEqual({ query, ...expected });
  return { ...JSON.parse(actual.json), log: actual.log };
}
