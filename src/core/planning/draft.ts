import type { Location, LocationType } from '../supergraph/model.js';
import type { Enclosure } from '../supergraph/reach/selection.js';
import type { PlaceField, Step, StepLookup, Variant } from './plan.js';

/** A selection set that is being written for one location. */
export class Piece {
  /** What is selected on each type of object, by slot. */
  readonly fields = new Map<string, Map<string, FieldDraft>>();
  /** The pieces that have this one under one of their fields. */
  readonly parents = new Set<Piece>();
  /** The step whose top this is, if any. */
  step: StepDraft | undefined;
  selectsTypeName = false;

  constructor(
    readonly location: Location,
    readonly type: LocationType,
  ) {}

  /** What is selected on any type. */
  get selected(): FieldDraft[] {
    return [...this.fields.values()].flatMap((fields) => [...fields.values()]);
  }

  select(type: string, field: FieldDraft): void {
    const fields = this.fields.get(type) ?? new Map<string, FieldDraft>();
    this.fields.set(type, fields.set(field.slot, field));
    field.piece?.parents.add(this);
  }
}

/** A field in a piece. */
export interface FieldDraft {
  readonly slot: string;
  readonly name: string;
  /** Its arguments and directives, as text. */
  readonly suffix: string;
  readonly enclosures: readonly Enclosure[];
  readonly piece?: Piece;
}

/** A step that may still gain fields. */
export interface StepDraft extends Pick<Step, 'type' | 'only' | 'follows'> {
  readonly place: PlaceDraft;
  /** What it selects. Introspection has its text instead. */
  readonly content: Piece | Pick<Step, 'selection' | 'slots'>;
  /** What must have been fetched before it starts. */
  readonly after: readonly Piece[];
  readonly lookup?: Omit<StepLookup, 'requirements'>;
  /** What each computed field must be given, by its slot. */
  readonly requirements: Map<string, readonly PlaceField[]>;
  /** Selections that only serve to match results by key. */
  readonly echo?: string;
}

/** What some steps select at their top. */
export function piecesOf(steps: readonly StepDraft[]): Piece[] {
  return steps.flatMap(({ content }) => (content instanceof Piece ? content : []));
}

// Slots are aliases in documents and properties of plain objects, so they must be safe as both.
const isUnsafe = (name: string): boolean => name.startsWith('_') || name in Object.prototype;

/** A place that is being planned. */
export class PlaceDraft {
  readonly parents = new Map<string, readonly [place: number, slot: string]>();
  readonly variants: Variant[] = [];
  /** What each location that returns the objects selects on them. */
  readonly pieces = new Map<Location, Piece>();
  abstract = false;
  private readonly slots = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(
    readonly index: number,
    readonly path: readonly string[],
  ) {}

  /**
   * The slot for a field. Fields share one only if they are alike in all that `signature` tells, so
   * none can conflict with another in a location's document or overwrite it in the data.
   */
  slot(name: string, signature: string, isRootField = false): string {
    const id = `${name} ${signature}`;
    let slot = this.slots.get(id);
    if (slot === undefined) {
      slot = isUnsafe(name) || this.taken.has(name) ? `_${this.slots.size}_${name}` : name;
      // The root fields of several places may meet in one call.
      if (isRootField && this.index > 0) slot = `_at${this.index}_${slot}`;
      this.slots.set(id, slot);
      this.taken.add(name);
    }
    return slot;
  }

  addParent(parent: PlaceDraft, slot: string): void {
    this.parents.set(`${parent.index} ${slot}`, [parent.index, slot]);
  }
}

/** One path of the result. Branches that meet at it with the same work share a place. */
export class Level {
  readonly places = new Map<string, PlaceDraft>();
  private readonly children = new Map<string, Level>();

  constructor(
    readonly path: readonly string[],
    /** The steps planned at this path and below it, since the last `branch`. */
    readonly steps: StepDraft[] = [],
    /** How many keys and requirements this path lies within. */
    readonly depth = 0,
  ) {}

  child(name: string): Level {
    let level = this.children.get(name);
    if (!level)
      this.children.set(name, (level = new Level([...this.path, name], this.steps, this.depth)));
    return level;
  }

  /** A path apart, for a key or requirement: a step that waits for it waits for nothing else. */
  branch(name: string): Level {
    return new Level([...this.path, name], [], this.depth + 1);
  }
}
