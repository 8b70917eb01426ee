import { randomUUID } from 'node:crypto';
import { mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '../../core/thrown.js';
import { FileError } from '../errors.js';

/** Writes a file so that whoever watches it sees the old text or the new, and never a part. */
export async function writeAtomically(path: string, text: string): Promise<void> {
  // Renaming onto a link would replace the link, not the file behind it.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  if (existing && !existing.isFile()) {
    throw new FileError({ file: path }, 'Cannot write here: it is not a file.');
  }
  const draft = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    await mkdir(dirname(target), { recursive: true });
    await writeFile(draft, text, { mode: existing?.mode, flush: true });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new FileError({ file: path }, `Cannot write here. ${messageOf(error)}`);
  }
}
