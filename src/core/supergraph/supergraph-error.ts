/** Text that cannot be loaded as a supergraph. */
export class SupergraphError extends Error {
  override readonly name = 'SupergraphError';

  constructor(
    /** What is wrong, and what to do. */
    readonly reason: string,
    /** The line at fault, from 1, if there is one. */
    readonly line?: number,
  ) {
    super(`Cannot load the supergraph${line === undefined ? '' : `, line ${line}`}: ${reason}`);
  }
}
