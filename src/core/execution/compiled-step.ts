import { Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import type { Data } from '../data.js';
import type { Step } from '../planning/plan.js';
import { parseFieldSet, printFieldSet } from '../supergraph/field-set.js';
import type { Faults } from './faults.js';
import { CompiledLookup } from './joining/compiled-lookup.js';
import { generateMerge, type Merge } from './joining/generated-access.js';
import { MISMATCH, overlay } from './joining/overlay.js';
import type { Shape, Shapes } from './shaping/shape.js';

/** What the steps of one plan share. */
export interface StepContext {
  readonly shapes: Shapes;
  /** Gives equal texts the same number. */
  intern(text: string): number;
}

/** A step, with all that depends only on the plan worked out. */
export class CompiledStep {
  readonly id: number;
  readonly shape: Shape;
  readonly selectionSet: SelectionSetNode;
  readonly lookup: CompiledLookup | undefined;
  /** Equal for steps that ask the same of the same lookup, and so can share it. */
  readonly signature: number;
  /** The steps that wait for this one. */
  readonly dependents: CompiledStep[] = [];
  readonly slots: ReadonlySet<unknown>;
  /** The slots that hold objects, which later steps may join into. */
  readonly objectSlots: readonly string[];
  private readonly leafSlots: readonly string[];
  private readonly reduced = new Map<string, CompiledStep>();

  constructor(
    readonly plan: Step,
    private readonly context: StepContext,
  ) {
    const { id, location, place, selection, slots, lookup, type } = plan;
    const { shapes } = context;
    this.id = id;
    this.shape = shapes.at(place);
    this.selectionSet = parseFieldSet(selection.slice(1, -1));
    this.lookup =
      lookup && new CompiledLookup(lookup, (fields) => shapes.resolve(this.shape, type, fields));
    const call = lookup
      ? [lookup.field, lookup.typeName, lookup.arguments, lookup.key.map(({ name }) => name)]
      : id;
    this.signature = context.intern(JSON.stringify([location, type, call, selection]));
    this.slots = new Set(slots);
    this.objectSlots = slots.filter((slot) => this.shape.children.has(slot));
    this.leafSlots = slots.filter((slot) => !this.shape.children.has(slot));
  }

  /** Writes a location's result into the object that it was fetched for. */
  merge: Merge = (object, result, faults) => {
    for (const slot of this.leafSlots) object[slot] = result[slot];
    for (const slot of this.objectSlots) {
      const known = object[slot];
      object[slot] =
        known === undefined ? result[slot] : this.reconcile(object, slot, result[slot], faults);
    }
  };

  /** Whether it sends a key or a requirement that the client's schema does not have, at any depth. */
  get sendsHiddenInput(): boolean {
    const hasHidden = (shape: Shape | undefined): boolean =>
      !!shape && (shape.hiddenSlots.size > 0 || [...shape.children.values()].some(hasHidden));
    return !!this.lookup?.inputs.some(
      ({ slot, shape }) => this.shape.hiddenSlots.has(slot) || hasHidden(shape),
    );
  }

  /** Swaps in generated code, where that is allowed. */
  optimize(): void {
    this.merge =
      generateMerge(this.leafSlots, this.objectSlots, this.reconcile.bind(this)) ?? this.merge;
    this.lookup?.optimize();
  }

  /** This step less some computed fields, for objects that lack what those require. */
  without(slots: readonly string[]): CompiledStep {
    const id = slots.join();
    let step = this.reduced.get(id);
    if (!step) {
      const lookup = this.plan.lookup!;
      const selections = this.selectionSet.selections.filter((node) => !fills(node, slots));
      const plan: Step = {
        ...this.plan,
        selection: `{ ${printFieldSet({ ...this.selectionSet, selections })} }`,
        slots: this.plan.slots.filter((slot) => !slots.includes(slot)),
        lookup: {
          ...lookup,
          requirements: lookup.requirements?.filter(({ slot }) => !slots.includes(slot)),
        },
      };
      this.reduced.set(id, (step = new CompiledStep(plan, this.context)));
    }
    return step;
  }

  private reconcile(object: Data, slot: string, value: unknown, faults: Faults): unknown {
    const merged = value === undefined ? object[slot] : overlay(object[slot], value);
    if (merged !== MISMATCH) return merged;
    const { location } = this.plan;
    const message = `Location "${location}" and another answered this field with different objects.`;
    faults.addAlong(object, [slot], {
      message,
      extensions: { code: 'LOCATION_BAD_RESPONSE', location },
    });
    return null;
  }
}

function fills(node: SelectionNode, slots: readonly string[]): boolean {
  if (node.kind === Kind.FIELD) return slots.includes((node.alias ?? node.name).value);
  return (
    node.kind === Kind.INLINE_FRAGMENT &&
    node.selectionSet.selections.every((each) => fills(each, slots))
  );
}
