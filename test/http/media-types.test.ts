import { readAccept } from '../../src/http/media-types.js';

it.each([
  [undefined, 'application/json', false],
  [
    'application/graphql-response+json,application/json;q=0.9',
    'application/graphql-response+json',
    false,
  ],
  ['application/graphql-response+json;q=0.5, Application/JSON', 'application/json', false],
  ['application/graphql-response+json;q=0, */*', 'application/json', false],
  ['application/json, text/event-stream, multipart/mixed', 'application/json', false],
  ['text/event-stream, application/json', 'application/json', true],
  ['text/event-stream', undefined, true],
  ['text/xml', undefined, false],
])('reads Accept: %s', (header, json, prefersEvents) => {
  expect(readAccept(header)).toMatchObject({
    json: json && `${json}; charset=utf-8`,
    prefersEvents,
  });
});
