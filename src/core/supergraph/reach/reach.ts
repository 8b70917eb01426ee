import { TypeNameMetaFieldDef } from 'graphql';
import type { Location, LocationField, LocationType, Lookup } from '../model.js';
import { nameInType } from '../type-nodes.js';
import type { Atlas, Holder } from './atlas.js';
import type { Origin, Source } from './origin.js';
import type { Selection } from './selection.js';

/** One way to get one field. */
export interface Supplier extends Holder {
  readonly field: LocationField;
  /** Set where the field comes along with the object, and needs no call of its own. */
  readonly source?: Source;
  /** 0 from a source. Otherwise more than that of all which its key and requirements need. */
  readonly rank: number;
}

/** The way into a location. Root fields need no lookup. */
export interface Entry {
  readonly lookup?: Lookup;
  readonly rank: number;
}

/** Every way to get the fields of one type of object, from one origin. */
export class Reach {
  readonly sources: readonly Source[];
  private readonly holders: readonly Holder[];
  private readonly entries = new Map<Location, Entry>();
  private readonly computedRanks = new Map<LocationField, number>();
  private readonly suppliersByField = new Map<string, readonly Supplier[]>();
  private readonly originsByField = new Map<string, Origin>();
  private rank = 0;

  constructor(
    readonly type: string,
    readonly origin: Origin,
    private readonly atlas: Atlas,
  ) {
    this.sources = origin.sources.filter((source) => origin.returns(source, type));
    this.holders = atlas.holders(type).filter((holder) => holder.type.kind === 'object');
    if (this.isRoot)
      for (const { location } of this.holders) this.entries.set(location, { rank: 1 });
  }

  /** `Query` is a root wherever it stands. Other root types are only at the top. */
  get isRoot(): boolean {
    return this.origin.sources.length === 0 || this.type === this.atlas.schema.getQueryType()?.name;
  }

  entry(location: Location): Entry {
    return this.entries.get(location)!;
  }

  /** Nearest first. */
  suppliers(fieldName: string): readonly Supplier[] {
    let suppliers = this.suppliersByField.get(fieldName);
    if (!suppliers)
      this.suppliersByField.set(fieldName, (suppliers = this.findSuppliers(fieldName)));
    return suppliers;
  }

  /** Whether a field has any supplier. Most are settled at a glance, with nothing to keep. */
  canSupply(fieldName: string): boolean {
    for (const { location, type } of this.holders) {
      if (isPlain(type.fields.get(fieldName)) && this.entries.has(location)) return true;
    }
    return this.suppliers(fieldName).length > 0;
  }

  /** Where a field's objects come from, if it is asked of these suppliers. */
  below(suppliers: readonly Supplier[]): Origin {
    const sources = new Map<Location, Source>();
    for (const supplier of suppliers) {
      const source = !sources.has(supplier.location) && this.sourceBelow(supplier);
      if (source) sources.set(supplier.location, source);
    }
    return this.atlas.origin([...sources.values()]);
  }

  /** Where a field's objects come from, if it is asked of every supplier. */
  belowAll(fieldName: string): Origin {
    let origin = this.originsByField.get(fieldName);
    if (!origin)
      this.originsByField.set(fieldName, (origin = this.below(this.suppliers(fieldName))));
    return origin;
  }

  /** Whether all of a selection can be fetched, down to its leaves. */
  covers(selection: Selection, asType = this.type): boolean {
    return selection.fieldsFor(asType).every((field) => {
      if (field.fieldName === TypeNameMetaFieldDef.name) return !this.origin.isOpaque;
      if (field.fieldName.startsWith('__')) return true;
      if (!this.canSupply(field.fieldName)) return false;
      return !field.selection || this.atlas.covers(field.selection, this.belowAll(field.fieldName));
    });
  }

  /** Opens the locations and computed fields that what is open already allows. True if any. */
  grow(): boolean {
    const entries: [Location, Lookup][] = [];
    const computed: LocationField[] = [];
    for (const { location, type } of this.holders) {
      if (this.entries.has(location)) {
        computed.push(...this.readyComputedFields(type));
        continue;
      }
      const usable = type.lookups.filter(({ key }) => this.covers(this.atlas.read(key)));
      const lookup = usable.find(({ list }) => list) ?? usable[0];
      if (!lookup) continue;
      entries.push([location, lookup]);
      computed.push(...this.readyComputedFields(type));
    }
    if (entries.length + computed.length === 0) return false;

    const rank = ++this.rank;
    for (const [location, lookup] of entries) this.entries.set(location, { lookup, rank });
    for (const field of computed) this.computedRanks.set(field, rank);
    this.suppliersByField.clear();
    this.originsByField.clear();
    return true;
  }

  private readyComputedFields(type: LocationType): LocationField[] {
    return this.atlas
      .computedFields(type)
      .filter((field) => !this.computedRanks.has(field))
      .filter((field) => this.covers(this.atlas.read(field.requires!)));
  }

  private findSuppliers(fieldName: string): Supplier[] {
    const suppliers: Supplier[] = [];
    for (const source of this.sources) {
      const type = source.location.types.get(this.type);
      const field = type?.fields.get(fieldName);
      if (!type || !field) continue;
      if (isPlain(field) || this.provided(source, fieldName).length > 0) {
        suppliers.push({ location: source.location, type, field, source, rank: 0 });
      }
    }
    for (const { location, type } of this.holders) {
      const field = type.fields.get(fieldName);
      if (!field || field.external) continue;
      const rank = field.requires
        ? this.computedRanks.get(field)
        : this.entries.get(location)?.rank;
      if (rank !== undefined) suppliers.push({ location, type, field, rank });
    }
    return suppliers.sort((a, b) => a.rank - b.rank);
  }

  private provided(source: Source, fieldName: string): (Selection | undefined)[] {
    return source.provided
      .flatMap((selection) => selection.fieldsFor(this.type))
      .filter((field) => field.fieldName === fieldName)
      .map((field) => field.selection);
  }

  private sourceBelow({ location, field, source }: Supplier): Source | undefined {
    const provided = source ? this.provided(source, field.name).filter((each) => !!each) : [];
    if (field.provides) provided.push(this.atlas.read(field.provides));
    const type = location.types.get(nameInType(field.type));
    // Only a graph with faults has a field that is a leaf in one location and not in another.
    return type && { location, type, provided: [...new Set(provided)] };
  }
}

const isPlain = (field: LocationField | undefined): boolean =>
  !!field && !field.external && !field.requires;
