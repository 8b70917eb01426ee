import { getOperationAST, parse } from 'graphql';

/** A call to a location, as the engine would make it. */
export function callOf(query, rest = {}): never {
  const document = parse(query);
  const operation = getOperationAST(document);
  const call = {
    location: 'shop',
    document,
    query,
    operationType: operation.operation,
    operationName: operation.name?.value,
    variables: {},
    context: {},
    steps: [0],
    request: {},
  };
  return { ...call, ...rest } as never;
}
