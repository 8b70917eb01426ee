import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import type { LocationRequest } from '../executable.js';
import { Upload, UPLOAD_IN_JSON } from '../upload.js';
import { printPayload } from './payload.js';

/** The paths at which each file stands, such as `variables.input.photos.0`. */
type FilePaths = Map<Upload, string[]>;

/** A call with files, as the GraphQL multipart request specification has it. It can be sent once. */
export class Multipart {
  readonly #boundary = randomUUID();
  readonly contentType = `multipart/form-data; boundary=${this.#boundary}`;
  readonly body: Readable;
  /** Why a file could not be read. That is no fault of the location's. */
  fileError: unknown;
  #file: Readable | undefined;

  /** The form for a call, if its variables hold a file. */
  static of(call: LocationRequest, payload: string): Multipart | undefined {
    if (!payload.includes(UPLOAD_IN_JSON)) return undefined;
    const files: FilePaths = new Map();
    const variables = takeFiles(call.variables, 'variables', files);
    return files.size > 0 ? new Multipart(printPayload(call, variables), files) : undefined;
  }

  private constructor(operations: string, files: FilePaths) {
    this.body = Readable.from(this.#parts(operations, files), { objectMode: false });
  }

  /** Lets go of the file being read, even if it has stalled. */
  release(): void {
    this.#file?.destroy();
    this.body.destroy();
  }

  async *#parts(operations: string, files: FilePaths): AsyncGenerator<string | Buffer> {
    const part = `--${this.#boundary}\r\nContent-Disposition: form-data; name=`;
    yield `${part}"operations"\r\n\r\n${operations}\r\n`;
    yield `${part}"map"\r\n\r\n${JSON.stringify({ ...[...files.values()] })}\r\n`;
    for (const [index, upload] of [...files.keys()].entries()) {
      try {
        const file = await upload;
        const type = /^[ -~]+$/.test(file.mimetype) ? file.mimetype : 'application/octet-stream';
        yield `${part}"${index}"; filename="${quote(file.filename)}"\r\nContent-Type: ${type}\r\n\r\n`;
        yield* (this.#file = file.createReadStream());
      } catch (error) {
        if (!this.body.destroyed) this.fileError = error;
        throw error;
      }
      yield '\r\n';
    }
    yield `--${this.#boundary}--\r\n`;
  }
}

/** A copy of the value with `null` for each file. */
function takeFiles(value: unknown, path: string, files: FilePaths): unknown {
  if (value instanceof Upload) {
    files.set(value, [...(files.get(value) ?? []), path]);
    return null;
  }
  if (typeof value !== 'object' || value === null || 'toJSON' in value) return value;
  if (Array.isArray(value)) return value.map((item, at) => takeFiles(item, `${path}.${at}`, files));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, takeFiles(item, `${path}.${key}`, files)]),
  );
}

/** Escapes as browsers do, so that a file's name cannot end its header. */
function quote(filename: string): string {
  // eslint-disable-next-line no-control-regex
  return filename.replace(/["\\\x00-\x1f\x7f]/g, encodeURIComponent);
}
