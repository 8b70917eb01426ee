export interface Pace {
  readonly rounds: number;
  /** How long one subject runs one operation in one round. */
  readonly roundMs: number;
  /** How long it does so before any is measured. */
  readonly warmMs: number;
}

/**
 * The median of each measurement over the rounds. All take their turn in each round, and another
 * goes first each time, so that a slow spell of the machine falls on all alike.
 */
export async function interleave(rounds: number, measurements: (() => Promise<number>)[]) {
  const samples = measurements.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < measurements.length; turn++) {
      const index = (round + turn) % measurements.length;
      samples[index].push(await measurements[index]());
    }
  }
  return samples.map(median);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}
