import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeText, readTextFile } from '../../../src/core/text/read-text.js';

const text = '# Café 🍰\ntype Query {\n  a: Int\n}\n';
const littleEndian = (content) => Buffer.from(content, 'utf16le');

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['a doubled byte-order mark', Buffer.from(`\uFEFF\uFEFF${text}`)],
    ['UTF-16LE with a byte-order mark', littleEndian(`\uFEFF${text}`)],
    ['UTF-16BE with a byte-order mark', littleEndian(`\uFEFF${text}`).swap16()],
    ['UTF-16LE without one', littleEndian(text)],
    ['UTF-16BE without one', littleEndian(text).swap16()],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes, 'a.graphql')).toBe(text);
  });

  it('reads an empty file', () => {
    expect(decodeText(new Uint8Array(), 'a.graphql')).toBe('');
  });

  it('names the line that is in a legacy code page', () => {
    expect(() => decodeText(Buffer.from('a\r\n"Café"\r\n', 'latin1'), 'a.graphql')).toThrow(
      /^a\.graphql:2: This line is not valid UTF-8.*Windows-1252\. Save it as UTF-8\.$/,
    );
  });

  it('refuses UTF-16 that is cut in the middle of a character', () => {
    expect(() => decodeText(littleEndian('\uFEFFa\nb').subarray(0, -1), 'a.graphql')).toThrow(
      'a.graphql:2: This line is not valid UTF-16LE',
    );
  });

  it('refuses UTF-32', () => {
    const bytes = Uint8Array.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0);
    expect(() => decodeText(bytes, 'a.graphql')).toThrow(/a\.graphql:1: .*UTF-32/);
  });
});

describe('readTextFile', () => {
  const folder = mkdtempSync(join(tmpdir(), 'read-text-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  it('decodes a file', async () => {
    writeFileSync(join(folder, 'a.graphql'), littleEndian(`\uFEFF${text}`));
    expect(await readTextFile(join(folder, 'a.graphql'))).toBe(text);
  });

  it('says why a path cannot be read', async () => {
    const missing = join(folder, 'missing.graphql');
    await expect(readTextFile(missing)).rejects.toThrow(`${missing}: There is no such file.`);
    await expect(readTextFile(folder)).rejects.toThrow(`${folder}: This is a folder, not a file.`);
  });
});
