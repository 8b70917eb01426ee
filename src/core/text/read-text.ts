import { readFile } from 'node:fs/promises';

/** A file that cannot be read as text. Its message names the file and the cause. */
export class TextFileError extends Error {
  override readonly name = 'TextFileError';

  constructor(
    readonly file: string,
    readonly line: number | undefined,
    /** What is wrong, and what to do. */
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`${line === undefined ? file : `${file}:${line}`}: ${reason}`, options);
  }
}

type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission to read it is denied.',
};

/** Reads a file as `decodeText` does. */
export async function readTextFile(path: string): Promise<string> {
  const bytes = await readFile(path).catch((cause: NodeJS.ErrnoException) => {
    const reason = READ_FAILURES[cause.code ?? ''] ?? cause.message;
    throw new TextFileError(path, undefined, reason, { cause });
  });
  return decodeText(bytes, path);
}

/** Decodes UTF-8 or UTF-16, with a byte-order mark or without, into text whose lines end in `\n`. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = detectEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const line = lineOf(new TextDecoder(encoding).decode(bytes), '\uFFFD');
    throw new TextFileError(
      name,
      line,
      `This line is not valid ${encoding}: the file is damaged, or in another ` +
        'encoding such as Windows-1252. Save it as UTF-8.',
      { cause },
    );
  }
  if (text.includes('\0')) {
    throw new TextFileError(
      name,
      lineOf(text, '\0'),
      'This line has a zero byte: the file is binary, or in ' +
        'another encoding such as UTF-32. Save it as UTF-8.',
    );
  }
  return normalizeText(text);
}

/** Drops byte-order marks from the start of text, and makes every line end in `\n`. */
export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'UTF-16LE';
  if (first === 0xfe && second === 0xff) return 'UTF-16BE';
  // GraphQL and JSON open with an ASCII character, which in UTF-16 has one zero byte.
  if (first && second === 0) return 'UTF-16LE';
  return first === 0 && second ? 'UTF-16BE' : 'UTF-8';
}

function lineOf(text: string, character: string): number {
  return normalizeText(text.slice(0, text.indexOf(character))).split('\n').length;
}
