import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream';
import { Busboy, type BusboyHeaders, type BusboyInstance } from '@fastify/busboy';
import type { FileUpload } from '../../core/executables/upload.js';
import { badRequest, tooLarge } from '../http-error.js';
import type { Spool } from './spool.js';

/** The parts of a multipart body, by name. */
export interface Form {
  readonly fields: ReadonlyMap<string, string>;
  readonly files: ReadonlyMap<string, FileUpload>;
}

/** Bounds on a form. A field is held to the limit of a JSON body. */
export interface FormLimits {
  readonly maxBodyBytes: number;
  readonly maxFileBytes: number;
  readonly maxFiles: number;
}

const SPEC_FIELDS: ReadonlySet<unknown> = new Set(['operations', 'map']);

/** Reads a whole form, streaming its files to the spool. It rejects at the first fault. */
export function readForm(
  incoming: IncomingMessage,
  spool: Spool,
  limits: FormLimits,
): Promise<Form> {
  const { maxBodyBytes, maxFileBytes, maxFiles } = limits;
  const parser = createParser(incoming, limits);
  const fields = new Map<string, string>();
  const files = new Map<string, FileUpload>();
  const writes: Promise<unknown>[] = [];

  return new Promise((resolve, reject) => {
    const fail = (error: Error): void => {
      parser.removeAllListeners('file');
      // The rest flows on unread. Closing instead could cost the client our reply.
      incoming.unpipe(parser).resume();
      reject(error);
    };

    parser.on('field', (name, value, _isNameCut, isValueCut) => {
      if (!SPEC_FIELDS.has(name)) return;
      if (!isValueCut) return void fields.set(name, value);
      fail(
        tooLarge(
          `The form field "${name}" has too many bytes`,
          'limits.maxBodyBytes',
          maxBodyBytes,
        ),
      );
    });
    parser.on('file', (name, bytes, filename, encoding, mimetype) => {
      bytes.on('limit', () => {
        fail(
          tooLarge(
            `The file "${filename}" has too many bytes`,
            'uploads.maxFileBytes',
            maxFileBytes,
          ),
        );
      });
      const keep = (createReadStream: FileUpload['createReadStream']): unknown =>
        files.set(name, { filename, mimetype, encoding, createReadStream });
      bytes.on('error', (error) => fail(malformed(error)));
      writes.push(spool.add(bytes).then(keep, fail));
    });
    parser.on('filesLimit', () => {
      fail(tooLarge('The form has too many files', 'uploads.maxFiles', maxFiles));
    });
    parser.on('error', (error) => fail(malformed(error)));
    parser.on('finish', () => void Promise.all(writes).then(() => resolve({ fields, files })));

    finished(incoming, (error) => error && fail(badRequest('The upload was cut short.')));
    incoming.pipe(parser);
  });
}

function createParser(incoming: IncomingMessage, limits: FormLimits): BusboyInstance {
  try {
    return new Busboy({
      headers: incoming.headers as BusboyHeaders,
      limits: {
        fieldSize: limits.maxBodyBytes,
        fileSize: limits.maxFileBytes,
        files: limits.maxFiles,
      },
      // A browser gives a file name to any part that was a Blob, JSON included.
      isPartAFile: (name, _type, filename) => filename !== undefined && !SPEC_FIELDS.has(name),
    });
  } catch (error) {
    throw malformed(error);
  }
}

function malformed(error: unknown): Error {
  const { message, syscall } = error as NodeJS.ErrnoException;
  // The spool passes a failure of the disk back to the part that it was writing.
  return syscall ? (error as Error) : badRequest(`The multipart body is malformed: ${message}.`);
}
