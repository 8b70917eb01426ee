import { inspect } from 'node:util';
import { isPromise, type MaybePromise } from '../core/maybe-promise.js';
import type { HttpOptions, ProfileChooser } from './options.js';

type Options = Pick<HttpOptions, 'visibilityProfile'>;

const ADVICE = 'Return the name of a profile, or null for the whole graph.';

/** Throws if the graph has profiles and nothing chooses among them. */
export function checkProfiles(options: Options, profiles: readonly string[]): void {
  if (profiles.length === 0 || options.visibilityProfile) return;
  throw new Error(
    `The graph has visibility profiles (${profiles.join(', ')}), so its endpoint needs the ` +
      `option visibilityProfile(context). ${ADVICE}`,
  );
}

/** The profile that a client sees, or `null` for the whole graph. Throws if that is left open. */
export function chooseProfile(
  options: Options,
  profiles: readonly string[],
  context: unknown,
): MaybePromise<string | null> {
  // A reload may have brought profiles since bootstrap.
  checkProfiles(options, profiles);
  if (!options.visibilityProfile) return null;
  const choice = (options.visibilityProfile as ProfileChooser<unknown>)(context);
  return isPromise(choice) ? choice.then(checkChoice) : checkChoice(choice);
}

/** A missing header or claim gives `undefined` or `''`, which must not open the whole graph. */
function checkChoice(choice: unknown): string | null {
  if (choice === null || (typeof choice === 'string' && choice !== '')) return choice;
  throw new Error(`visibilityProfile returned ${inspect(choice, { depth: 0 })}. ${ADVICE}`);
}
