/** Text that cannot be loaded as a supergraph. */
export class SupergraphError extends Error {
  /** The class's name, as logs show it. */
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
