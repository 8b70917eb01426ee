import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** One request's files, on disk: a resolver may want them in any order, and more than once. */
export class Spool {
  private readonly paths: string[] = [];
  /** What must happen before the files go: writers have closed, and readers have opened. */
  private readonly pending: Promise<void>[] = [];
  private readonly readers: Readable[] = [];
  private readonly released = new AbortController();

  constructor(private readonly directory: string) {
    setMaxListeners(0, this.released.signal);
  }

  /** Writes a file, and gives the way to read it back. */
  async add(bytes: Readable): Promise<() => Readable> {
    const path = join(this.directory, `graphql-upload-${randomUUID()}`);
    const file = createWriteStream(path, { flags: 'wx', mode: 0o600 });
    this.paths.push(path);
    this.pending.push(new Promise<void>((resolve) => file.once('close', resolve)));
    await pipeline(bytes, file, { signal: this.released.signal });
    return () => this.read(path);
  }

  /** Removes the files. A read that is under way runs to its end, through its open descriptor. */
  async release(): Promise<void> {
    this.released.abort();
    for (const reader of this.readers) if (reader.readableFlowing === null) reader.destroy();
    await Promise.all(this.pending);
    await Promise.all(this.paths.map((path) => rm(path, { force: true })));
  }

  private read(path: string): Readable {
    if (this.released.signal.aborted) {
      throw new Error('The upload is gone, since its request has ended. Read it in the resolver.');
    }
    const reader = createReadStream(path);
    this.readers.push(reader);
    this.pending.push(
      new Promise<void>((resolve) => reader.once('open', () => resolve()).once('close', resolve)),
    );
    return reader;
  }
}
