import { isAbstractType, type GraphQLSchema, type SelectionSetNode } from 'graphql';
import type { Location, LocationField, LocationType, SupergraphModel } from '../model.js';
import { Origin, type Source } from './origin.js';
import { Reach } from './reach.js';
import { SelectionReader, type Selection } from './selection.js';

/** A type, in a location that has it. */
export interface Holder {
  readonly location: Location;
  readonly type: LocationType;
}

const atlases = new WeakMap<SupergraphModel, Atlas>();

/**
 * Answers what can be fetched from where. Composition and planning both ask it, so a graph that
 * composes can be planned. Its answers depend on the graph alone, and are worked out once, on demand.
 */
export class Atlas {
  readonly schema: GraphQLSchema;
  /** The origin of the result's root, which no location returned. */
  readonly root: Origin;
  private readonly fieldSets: SelectionReader;
  private readonly holdersByType = new Map<string, Holder[]>();
  private readonly computedByType = new Map<LocationType, readonly LocationField[]>();
  private readonly origins = new Map<string, Origin>();
  private readonly reaches = new Map<string, Reach>();
  private readonly verdicts = new WeakMap<Selection, Map<Origin, boolean>>();
  private growing: Reach[] = [];

  static of(model: SupergraphModel): Atlas {
    let atlas = atlases.get(model);
    if (!atlas) atlases.set(model, (atlas = new Atlas(model)));
    return atlas;
  }

  private constructor(readonly model: SupergraphModel) {
    this.schema = model.schema;
    this.fieldSets = new SelectionReader(model.schema);
    for (const location of model.locations.values()) {
      for (const type of location.types.values()) {
        const holder = { location, type };
        if (!this.holdersByType.get(type.name)?.push(holder))
          this.holdersByType.set(type.name, [holder]);
      }
    }
    this.root = this.origin([]);
  }

  holders(type: string): readonly Holder[] {
    return this.holdersByType.get(type) ?? [];
  }

  hasKey(type: string): boolean {
    return this.holders(type).some((holder) => holder.type.keys.length > 0);
  }

  computedFields(type: LocationType): readonly LocationField[] {
    let fields = this.computedByType.get(type);
    if (!fields) {
      fields = [...type.fields.values()].filter((field) => field.requires && !field.external);
      this.computedByType.set(type, fields);
    }
    return fields;
  }

  /** A key, or what a field requires or provides. */
  read(fieldSet: SelectionSetNode): Selection {
    return this.fieldSets.read([fieldSet]);
  }

  origin(sources: readonly Source[]): Origin {
    const id = sources
      .map(({ location, type, provided }) =>
        [location.name, type.name, ...provided.map((selection) => selection.id)].join('\0'),
      )
      .join('\n');
    let origin = this.origins.get(id);
    if (!origin) this.origins.set(id, (origin = new Origin(this.origins.size, sources, this)));
    return origin;
  }

  reach(type: string, origin: Origin): Reach {
    const id = `${origin.id} ${type}`;
    let reach = this.reaches.get(id);
    if (!reach) {
      this.reaches.set(id, (reach = new Reach(type, origin, this)));
      if (this.growing.push(reach) === 1) this.growAll();
    }
    return reach;
  }

  /** Whether all of a selection can be fetched for any object of an origin. */
  covers(selection: Selection, origin: Origin): boolean {
    const verdicts = this.verdicts.get(selection) ?? new Map<Origin, boolean>();
    let verdict = verdicts.get(origin);
    if (verdict === undefined) {
      verdict = this.judge(selection, origin);
      // While reaches still grow, a no may yet turn into a yes.
      if (verdict || this.growing.length === 0) {
        this.verdicts.set(selection, verdicts.set(origin, verdict));
      }
    }
    return verdict;
  }

  /**
   * The type whose fields stand for all, if objects can be answered without learning their types: they
   * come from interface objects, and every implementation selects the same fields, all within reach.
   * An interface that nothing implements stands for itself.
   */
  standIn(selection: Selection, origin: Origin): string | undefined {
    const declared = this.schema.getType(origin.declaredType);
    if (!isAbstractType(declared)) return undefined;
    const [first, ...others] = this.schema.getPossibleTypes(declared).map(({ name }) => name);
    if (first === undefined) return declared.name;
    if (!origin.isOpaque || ![first, ...others].every((name) => selection.schema.getType(name))) {
      return undefined;
    }
    const fields = selection.fieldsFor(first);
    const selectsAlike = (type: string): boolean =>
      selection.fieldsFor(type).length === fields.length &&
      selection
        .fieldsFor(type)
        .every(
          (field, i) =>
            field.nodes[0] === fields[i]!.nodes[0] && field.selection === fields[i]!.selection,
        );
    const isAlike = others.every(selectsAlike);
    return isAlike && origin.reach(declared.name).covers(selection, first) ? first : undefined;
  }

  private judge(selection: Selection, origin: Origin): boolean {
    if (origin.sources.length === 0 || this.standIn(selection, origin)) return true;
    const typed = origin.typed();
    return !!typed?.types.every(
      (type) => !selection.schema.getType(type) || typed.reach(type).covers(selection),
    );
  }

  // Nested keys and requirements make reaches depend on each other, even in circles, so all that are
  // met on the way grow together until none can.
  private growAll(): void {
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (const reach of this.growing) hasGrown = reach.grow() || hasGrown;
    }
    this.growing = [];
  }
}
