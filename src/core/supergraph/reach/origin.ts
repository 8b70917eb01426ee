import { isInterfaceType } from 'graphql';
import { printFieldSet } from '../field-set.js';
import type { Location, LocationType, Lookup } from '../model.js';
import type { Atlas } from './atlas.js';
import type { Reach } from './reach.js';
import type { Selection } from './selection.js';

/** A location that returned the objects at some point of a result. */
export interface Source {
  readonly location: Location;
  /** The type that the field returns in that location. */
  readonly type: LocationType;
  /** The external fields that an ancestor provides here. */
  readonly provided: readonly Selection[];
}

/** Finds the real type of objects that came from an interface object. */
export interface TypeLookup {
  readonly source: Source;
  readonly lookup: Lookup;
}

/** The locations that objects came from. Several, where one field is asked of several. */
export class Origin {
  /** Every source knows the objects as an interface object, so none can tell their type. */
  readonly isOpaque: boolean;
  private knownTypes: readonly string[] | undefined;

  constructor(
    readonly id: number,
    readonly sources: readonly Source[],
    private readonly atlas: Atlas,
  ) {
    this.isOpaque = sources.length > 0 && sources.every((source) => this.hidesType(source));
  }

  /** The interface or union that the objects are known by, before their type is. */
  get declaredType(): string {
    return this.sources[0]!.type.name;
  }

  /** The object types that the sources can return. */
  get types(): readonly string[] {
    return (this.knownTypes ??= [
      ...new Set(
        this.sources.flatMap((source) => {
          if (this.hidesType(source)) return [];
          return source.type.kind === 'object' ? source.type.name : [...source.type.possibleTypes];
        }),
      ),
    ]);
  }

  hidesType(source: Source): boolean {
    return (
      source.type.kind === 'object' && isInterfaceType(this.atlas.schema.getType(source.type.name))
    );
  }

  /** Whether `source` can return objects of `type`. */
  returns(source: Source, type: string): boolean {
    return (
      source.type.name === type || source.type.possibleTypes.has(type) || this.hidesType(source)
    );
  }

  /** What can be fetched for those of the objects that are of `type`. */
  reach(type: string): Reach {
    return this.atlas.reach(type, this);
  }

  /** For an opaque origin: a location that has the interface as an entity, and takes a key at hand. */
  typeLookup(): TypeLookup | undefined {
    const reach = this.reach(this.declaredType);
    for (const { location, type } of this.atlas.holders(this.declaredType)) {
      const keys = type.keys.map(printFieldSet);
      const [member = ''] = type.possibleTypes;
      const lookup = location.types
        .get(member)
        ?.lookups.find(
          ({ key, positional }) =>
            positional && keys.includes(printFieldSet(key)) && reach.covers(this.atlas.read(key)),
        );
      if (lookup) return { lookup, source: { location, type, provided: [] } };
    }
    return undefined;
  }

  /** This origin, with a source that tells the objects' types added if it has none. */
  typed(): Origin | undefined {
    if (!this.isOpaque) return this;
    const source = this.typeLookup()?.source;
    return source && this.atlas.origin([...this.sources, source]);
  }
}
