/** One reason why locations do not compose. */
export interface CompositionFault {
  /** The kind of fault, such as `FIELD_TYPE_CONFLICT`. */
  readonly code: string;
  /** Where it is: `Product.price`, an option's name, or `schema` for a location as a whole. */
  readonly coordinate: string;
  /** The locations that take part in it. */
  readonly locations: readonly string[];
  /** What is wrong, and what to change. */
  readonly message: string;
}

/** Lists every fault that keeps locations from composing. */
export class CompositionError extends Error {
  /** The class's name, as logs show it. */
  override readonly name = 'CompositionError';

  constructor(
    /** In the order in which they were found. */
    readonly faults: readonly CompositionFault[],
    summary = 'The locations do not compose',
  ) {
    const count = faults.length === 1 ? '1 fault' : `${faults.length} faults`;
    const lines = faults.map(({ code, message }) => `- [${code}] ${message}`);
    super([`${summary} (${count}):`, ...lines].join('\n'));
  }
}

/** Gathers faults, so that one run reports them all. */
export class Faults {
  readonly #byMessage = new Map<string, CompositionFault>();

  get isEmpty(): boolean {
    return this.#byMessage.size === 0;
  }

  get all(): CompositionFault[] {
    return [...this.#byMessage.values()];
  }

  add(fault: CompositionFault): void {
    if (!this.#byMessage.has(fault.message)) this.#byMessage.set(fault.message, fault);
  }

  toError(summary?: string): CompositionError {
    return new CompositionError(this.all, summary);
  }

  throwIfAny(summary?: string): void {
    if (!this.isEmpty) throw this.toError(summary);
  }
}

/** The distinct locations that some elements come from. */
export function locationsOf(elements: readonly { readonly location: string }[]): string[] {
  return [...new Set(elements.map(({ location }) => location))];
}

/** Joins names as a sentence does: `a, b and c`. */
export function inWords(names: Iterable<string>): string {
  const all = [...names];
  return all.length < 2 ? (all[0] ?? 'none') : `${all.slice(0, -1).join(', ')} and ${all.at(-1)}`;
}
