import { GraphQLError } from 'graphql';

/** A property of an object in the joined data, or an index of a list. */
export type Slot = string | number;

/** An error that has yet to be given the client's path. */
export interface Cause {
  readonly message: string;
  readonly extensions?: Readonly<Record<string, unknown>> | undefined;
  readonly originalError?: Error | undefined;
  /** A failed call. It is reported once, however many objects it cost, and whatever else is null. */
  readonly isFailure?: boolean;
}

/** The reason that some slots of an object or list lack their values. */
export interface Fault {
  readonly cause: Cause;
  readonly slots: readonly Slot[];
  /**
   * Where the error arose, counted from the object: empty for the object itself. Absent if it arose
   * elsewhere and took these values with it.
   */
  readonly path?: readonly Slot[];
}

const NONE: readonly Fault[] = [];

/**
 * The errors of one run. They are filed under the objects that they befell, not under paths: an object
 * may stand in many places of the result, and only the shaper learns which.
 */
export class Faults {
  /** Errors that are reported even if no object of theirs is in the result. */
  readonly unplaced = new Set<Cause>();
  private readonly byContainer = new Map<object, Map<Slot, Fault[]>>();

  get isEmpty(): boolean {
    return this.byContainer.size === 0 && this.unplaced.size === 0;
  }

  add(container: object, fault: Fault): void {
    const bySlot = this.byContainer.get(container) ?? new Map<Slot, Fault[]>();
    this.byContainer.set(container, bySlot);
    for (const slot of fault.slots) {
      const known = bySlot.get(slot);
      if (!known) bySlot.set(slot, [fault]);
      // An object that stands in many places is met many times.
      else if (!known.some(({ cause }) => cause === fault.cause)) known.push(fault);
    }
  }

  at(container: object, slot: Slot): readonly Fault[] {
    return this.byContainer.get(container)?.get(slot) ?? NONE;
  }

  /** Files an error as deep along its path as the data goes. */
  addAlong(object: object, path: readonly Slot[], cause: Cause): void {
    let container = object as Record<Slot, unknown>;
    let depth = 0;
    for (; depth < path.length - 1; depth++) {
      const value = container[path[depth]!];
      if (typeof value !== 'object' || value === null || !holds(value, path[depth + 1]!)) break;
      container = value as Record<Slot, unknown>;
    }
    this.add(container, { cause, slots: [path[depth]!], path: path.slice(depth) });
  }
}

function holds(container: object, slot: Slot): boolean {
  return Array.isArray(container) === (typeof slot === 'number') && Object.hasOwn(container, slot);
}

export function toError(
  { message, extensions, originalError }: Cause,
  path?: readonly Slot[],
): GraphQLError {
  // Copied, because a hook may change one error's extensions and not another's.
  return new GraphQLError(message, {
    path,
    originalError,
    extensions: extensions && { ...extensions },
  });
}

/** An error whose words may name or quote a hidden field. Only hooks get them, in `originalError`. */
export function concealed({ message, originalError }: Cause): Cause {
  return {
    message: 'A value that is needed to answer could not be resolved.',
    extensions: { code: 'INTERNAL_SERVER_ERROR' },
    originalError: originalError ?? new Error(message),
  };
}
