/** So many keys are searched one by one, and need no table. */
const FEW_KEYS = 16;

/** Unknown to clients, so that none can choose keys that collide. */
const SEED = (Math.random() * 2 ** 30) | 0;

/**
 * Numbers the distinct keys of a batch, in the order in which they come. A `Map` cannot be given its
 * size beforehand, and growing one was half the cost of a join of 10,000 objects.
 */
export class KeyIndex {
  /** The keys' fingerprints, by number. */
  readonly all: unknown[] = [];
  /** Open addressing, at most half full. A cell holds a key's number plus one, or 0. */
  private cells: Int32Array | undefined;

  get size(): number {
    return this.all.length;
  }

  /** Makes room for this many more keys. */
  reserve(count: number): void {
    const total = this.size + count;
    if (total <= FEW_KEYS || 2 * total <= (this.cells?.length ?? 0)) return;
    const cells = (this.cells = new Int32Array(2 ** Math.ceil(Math.log2(2 * total))));
    this.all.forEach((key, index) => (cells[this.cellOf(key, cells)] = index + 1));
  }

  /** A key's number, or -1. */
  indexOf(key: unknown): number {
    const { cells } = this;
    return cells ? cells[this.cellOf(key, cells)]! - 1 : this.all.indexOf(key);
  }

  /** A key's number, which is the next one if the key is new. Room for it must be reserved. */
  add(key: unknown): number {
    const { all, cells } = this;
    if (cells) return (cells[this.cellOf(key, cells)] ||= all.push(key)) - 1;
    const index = all.indexOf(key);
    return index < 0 ? all.push(key) - 1 : index;
  }

  /** The cell that holds a key, or the empty one where it belongs. */
  private cellOf(key: unknown, cells: Int32Array): number {
    const mask = cells.length - 1;
    let cell = hash(String(key)) & mask;
    while (cells[cell] !== 0 && this.all[cells[cell]! - 1] !== key) cell = (cell + 1) & mask;
    return cell;
  }
}

function hash(text: string): number {
  let sum = SEED;
  for (let at = 0; at < text.length; at++) {
    sum = Math.imul(sum ^ text.charCodeAt(at), 0x5bd1e995);
    sum ^= sum >>> 15;
  }
  return sum;
}
