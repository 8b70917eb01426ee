import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isRecord } from '../../core/data.js';
import { messageOf } from '../../core/thrown.js';
import { FileError } from '../errors.js';
import { readInput } from '../files/input.js';

/** Imports the user's JavaScript, as an ES module or CommonJS, and gives its exports by name. */
export async function importFile(file: string): Promise<Record<string, unknown>> {
  await readInput(file);
  let exports: Record<string, unknown>;
  try {
    exports = (await import(pathToFileURL(resolve(file)).href)) as Record<string, unknown>;
  } catch (error) {
    if (/\.[cm]?ts$/.test(file)) {
      throw new FileError(
        { file },
        `Node cannot run this TypeScript. Build it, and give the JavaScript file. ${messageOf(error)}`,
      );
    }
    throw new FileError(
      { file, line: findLine(file, error) },
      `Cannot load it. ${messageOf(error)}`,
    );
  }
  // TypeScript's CommonJS output arrives whole, as the default export.
  return isRecord(exports.default) && exports.default.__esModule ? exports.default : exports;
}

function findLine(file: string, error: unknown): number | undefined {
  const path = resolve(file);
  // An ES module's syntax error has no position, but Node prints one when it checks the file.
  const checked =
    error instanceof SyntaxError
      ? spawnSync(process.execPath, ['--check', path], { encoding: 'utf8' }).stderr
      : '';
  const trace = `${checked}\n${error instanceof Error ? error.stack : ''}`;
  const after = trace.replaceAll(pathToFileURL(path).href, path).split(`${path}:`)[1];
  return parseInt(after ?? '', 10) || undefined;
}
