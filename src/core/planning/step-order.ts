import type { Piece, StepDraft } from './draft.js';

/** Finds the steps whose documents hold any of some pieces. */
export type StepFinder = (pieces: Iterable<Piece>) => StepDraft[];

export function stepFinder(steps: readonly StepDraft[]): StepFinder {
  const known = new Map<unknown, StepDraft[]>(steps.map((step) => [step.content, [step]]));
  const find: StepFinder = (pieces) => {
    const holders = [...pieces].flatMap((piece) => {
      if (!known.has(piece)) known.set(piece, find(piece.parents));
      return known.get(piece)!;
    });
    return [...new Set(holders)];
  };
  return find;
}

/** Orders steps as they would start if every call took equally long. */
export function inGenerations(steps: readonly StepDraft[], holders: StepFinder): StepDraft[] {
  const generations = new Map<StepDraft, number>();
  const generationOf = (step: StepDraft): number => {
    if (!generations.has(step)) {
      generations.set(step, Math.max(-1, ...holders(step.after).map(generationOf)) + 1);
    }
    return generations.get(step)!;
  };
  // In drafting order first, which keeps the recursion shallow in a long run of mutations.
  steps.forEach(generationOf);
  return steps.toSorted((a, b) => generationOf(a) - generationOf(b));
}
