import type { Coordinate, Location, SupergraphModel } from '../../supergraph/model.js';
import type { Faults } from '../faults.js';
import type { Source } from '../source.js';

/**
 * A location as it is, beside what a supergraph has stored of it.
 *
 * Supergraphs of other composers record the merged element where ours record each location's own. So
 * an element must match exactly only if no other location has it. Otherwise it is enough that merging
 * could have given what is stored.
 */
export class Comparison {
  constructor(
    readonly source: Source,
    readonly stored: Location,
    readonly model: SupergraphModel,
    private readonly faults: Faults,
  ) {}

  /** Whether another location has the type, or that field of it. */
  isShared(typeName: string, fieldName?: string): boolean {
    for (const location of this.model.locations.values()) {
      const type = location === this.stored ? undefined : location.types.get(typeName);
      if (type && (fieldName === undefined || type.fields.has(fieldName))) return true;
    }
    return false;
  }

  missing(coordinate: Coordinate): void {
    this.#report(coordinate, `is missing: the supergraph expects it in ${this.source.name}.`);
  }

  added(coordinate: Coordinate): void {
    this.#report(
      coordinate,
      `is new in ${this.source.name}: the supergraph does not have it there.`,
    );
  }

  changed(coordinate: Coordinate, now: string, before: string): void {
    const change = `${now} in ${this.source.name}, but ${before} in the supergraph`;
    this.#report(coordinate, `has changed: it is ${change}.`);
  }

  /** `problem` is what is wrong with the lookup's root field, as the rest of a sentence. */
  brokenLookup(coordinate: Coordinate, typeName: string, problem: string): void {
    const lookup = `the lookup of ${typeName} in ${this.source.name}`;
    this.#report(coordinate, `no longer fits as ${lookup}: it ${problem}`, 'STALE_LOOKUP');
  }

  #report(coordinate: Coordinate, problem: string, code = 'STALE_SUPERGRAPH'): void {
    const locations = [this.source.name];
    this.faults.add({ code, coordinate, locations, message: `${coordinate} ${problem}` });
  }
}
