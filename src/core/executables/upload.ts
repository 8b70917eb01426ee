import type { Readable } from 'node:stream';

/** An uploaded file, in the form that resolvers written for graphql-upload expect. */
export interface FileUpload {
  /** The name that the client gave. It is the client's text: never use it as a path. */
  readonly filename: string;
  /** The media type that the client gave. */
  readonly mimetype: string;
  /** The part's transfer encoding. */
  readonly encoding: string;
  /** Reads the file's bytes as they arrive. */
  createReadStream(): Readable;
}

/** What an upload is in JSON, so that text without it is known to hold none. */
export const UPLOAD_IN_JSON = '[Upload]';

/** A file in a request's variables, whose bytes may be yet to come. Await it for the file. */
export class Upload implements PromiseLike<FileUpload> {
  /** Settles when the file's part begins, or when it is clear that it never will. */
  readonly promise: Promise<FileUpload>;
  /** Announces the file. */
  resolve!: (file: FileUpload | PromiseLike<FileUpload>) => void;
  /** Says why the file will not come. */
  reject!: (reason: unknown) => void;

  constructor(file?: FileUpload | PromiseLike<FileUpload>) {
    this.promise = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    // A resolver need not look at its upload, and the process must outlive one that then fails.
    this.promise.catch(() => undefined);
    if (file) this.resolve(file);
  }

  /** Waits for the file. */
  then<A = FileUpload, B = never>(
    onFile?: ((file: FileUpload) => A | PromiseLike<A>) | null,
    onFailure?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.promise.then(onFile, onFailure);
  }

  /** A placeholder: a file has no JSON form. */
  toJSON(): string {
    return UPLOAD_IN_JSON;
  }
}
