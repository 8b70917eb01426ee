import { buffer } from 'node:stream/consumers';
import { decodeText, readTextFile, TextFileError } from '../../core/text/read-text.js';
import { FileError } from '../errors.js';

/** The text of a file, and what messages call it. */
export interface Input {
  readonly file: string;
  readonly text: string;
}

/** Reads a file, or standard input for `-`. */
export async function readInput(path: string): Promise<Input> {
  try {
    if (path !== '-') return { file: path, text: await readTextFile(path) };
    return { file: 'stdin', text: decodeText(await buffer(process.stdin), 'stdin') };
  } catch (error) {
    if (!(error instanceof TextFileError)) throw error;
    throw new FileError({ file: error.file, line: error.line }, error.reason);
  }
}
