import { resolveSettings } from '../../src/http/settings.js';

it('has subscriptions, batching and uploads off by default', () => {
  const { subscriptions, batching, uploads } = resolveSettings({});
  expect([subscriptions, batching, uploads]).toEqual([undefined, undefined, undefined]);
});

it.each([
  ['development', undefined, true],
  ['development', false, false],
  ['production', undefined, false],
  ['production', { defaultQuery: '{ a }' }, false],
  ['production', true, true],
])('in %s, with graphiql: %j, serves GraphiQL: %s', (mode, graphiql, isServed) => {
  const before = process.env.NODE_ENV;
  process.env.NODE_ENV = mode;
  const settings = resolveSettings({ graphiql });
  process.env.NODE_ENV = before;
  expect(settings.graphiql !== undefined).toBe(isServed);
});

it.each([
  [
    { uploads: { maxFileSize: 1 } },
    'uploads.maxFileSize is not an option. The options are maxFileBytes, ',
  ],
  [{ uploads: 'false' }, "uploads must be true, false or an object, not 'false'."],
  [
    { batching: { maxOperations: NaN } },
    'batching.maxOperations must be a number from 1 up, not NaN.',
  ],
  [
    { subscriptions: { allowedOrigins: '*' } },
    "subscriptions.allowedOrigins must be a list, not '*'.",
  ],
  [{ subscriptions: { keepAliveMs: Infinity } }, 'must be from 1 to 2147483647, not Infinity.'],
  [
    { persistedOperations: { only: 'true' } },
    "persistedOperations.only must be a boolean, not 'true'.",
  ],
])('refuses %j', (options, message) => {
  expect(() => resolveSettings(options)).toThrow(message);
});
