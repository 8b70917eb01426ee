/** A command that was called wrongly. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** A line of a file, or the file as a whole. */
export interface FilePosition {
  readonly file: string;
  readonly line?: number;
}

/** A file that a command cannot use. */
export class FileError extends Error {
  override readonly name = 'FileError';

  constructor(
    readonly position: FilePosition,
    reason: string,
  ) {
    super(`${printPosition(position)}: ${reason}`);
  }
}

/** Prints a position in the form that editors and terminals link: `file:line`. */
export function printPosition({ file, line }: FilePosition): string {
  return line === undefined ? file : `${file}:${line}`;
}
