import type { Candidates } from '../grouping.js';
import type { SourceType } from '../source.js';

/** Which merged types implement which interfaces, and belong to which unions. */
export class Hierarchy {
  constructor(private readonly types: ReadonlyMap<string, Candidates<SourceType>>) {}

  /** Those of any location, and what they implement in turn, as GraphQL demands. */
  interfacesOf(name: string): Set<string> {
    const found = new Set([name]);
    for (const each of found) {
      for (const { interfaces } of this.types.get(each) ?? []) {
        for (const parent of interfaces) found.add(parent);
      }
    }
    found.delete(name);
    return found;
  }

  /** Whether every value of one named type is a value of another. */
  isSubtype(name: string, of: string): boolean {
    if (name === of || this.interfacesOf(name).has(of)) return true;
    return this.types.get(of)?.some(({ possibleTypes }) => possibleTypes.has(name)) ?? false;
  }
}
