import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readManifests } from '../../../src/http/persisted/manifests.js';

const directory = mkdtempSync(join(tmpdir(), 'manifests-test-'));
afterAll(() => rmSync(directory, { recursive: true }));

function read(content) {
  const path = join(directory, 'manifest.json');
  writeFileSync(path, content);
  return readManifests([path]);
}

const body = 'query Books { books(title: "Café") }';
const operations = [{ id: 'a1', name: 'Books', type: 'query', body }];
const apollo = JSON.stringify(
  { format: 'apollo-persisted-query-manifest', version: 1, operations },
  null,
  2,
);

it.each([
  ["Apollo's format", apollo],
  ["Relay's format", JSON.stringify({ a1: body })],
  ['a byte-order mark and CRLF', `\uFEFF${apollo.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${apollo}`, 'utf16le')],
])('reads %s', async (_name, content) => {
  expect([...(await read(content))]).toEqual([['a1', body]]);
});

it.each([
  ['', 'manifest.json: The file is empty.'],
  ['{\n"a": "{ a }"\n"b": "{ b }"}', 'manifest.json:3: '],
  ['[]', 'manifest.json: This is not a manifest.'],
  ['{"version":2,"operations":[]}', "The manifest's version is 2, not 1."],
  ['{"operations":[{"body":"{ a }"}]}', 'operations[0] has no "id".'],
  ['{"a":5}', 'The operation "a" has no text.'],
  ['{"a":"{ a"}', 'The operation "a" is not GraphQL. Syntax Error'],
])('says what is wrong with %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

it('lets manifests share an id only for the same text', async () => {
  expect((await readManifests([{ a: '{ a }' }, { a: '{ a }' }])).size).toBe(1);
  await expect(readManifests([{ a: '{ a }' }, { a: '{ b }' }])).rejects.toThrow(
    'persistedOperations.manifests[1]: The operation "a" is already listed, with another text.',
  );
});
