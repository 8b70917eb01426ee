import type { LookupArgument } from '../supergraph/model.js';

/** Changes whenever a stored plan would no longer run as it was meant to. */
export const PLAN_FORMAT = 1;

/**
 * The steps that answer one operation. Plain JSON, with no request values in it. A step's `id`,
 * `location`, `after`, `path`, `type` and `selection` are stable; the rest may change with `format`.
 */
export interface Plan {
  /** The version of this form. */
  readonly format: typeof PLAN_FORMAT;
  /** The kind of operation. */
  readonly operation: 'query' | 'mutation' | 'subscription';
  /** The client's name for the operation. */
  readonly name?: string;
  /** A step's `id` is its index here. */
  readonly steps: readonly Step[];
  /** The sets of objects in the result. The first is the root. */
  readonly places: readonly Place[];
  /** The variables that steps may use. */
  readonly variables: readonly PlanVariable[];
  /** The definitions of the fragments that steps spread. */
  readonly fragments: readonly string[];
  /** The client's directives on the operation. */
  readonly directives: readonly OperationDirective[];
}

/** Selections for one location, at one path of the result. */
export interface Step {
  /** Its index in the plan. */
  readonly id: number;
  /** The location to call. `null` is the gateway itself, which answers introspection. */
  readonly location: string | null;
  /** The steps that must finish first. */
  readonly after: readonly number[];
  /** The response names that lead to its objects. */
  readonly path: readonly string[];
  /** The place that holds its objects. */
  readonly place: number;
  /** The type of its objects. */
  readonly type: string;
  /** Where the place holds several types, the `__typename`s of the objects to take. */
  readonly only?: readonly string[];
  /** What to select on each object, in braces. */
  readonly selection: string;
  /** The slots that it fills on each object. */
  readonly slots: readonly string[];
  /** How the location finds the objects. A step without one selects root fields. */
  readonly lookup?: StepLookup;
  /** Needs a call of its own, as a null in its root fields would take all of a call's data. */
  readonly alone?: boolean;
  /** In a mutation: the root fields that are finished once this step may start. */
  readonly follows?: readonly string[];
}

/** A lookup, as one step uses it. */
export interface StepLookup {
  /** The root field to call. */
  readonly field: string;
  /** Whether it takes all keys at once. */
  readonly list: boolean;
  /** How its arguments are built. */
  readonly arguments: readonly LookupArgument[];
  /** The location's name for the objects' type. */
  readonly typeName: string;
  /** Where each object holds its key. */
  readonly key: readonly PlaceField[];
  /** Whether a key with some null parts is still sent. */
  readonly partialKeys?: boolean;
  /** Where each result holds its own key, if results are matched by key. */
  readonly echo?: readonly EchoField[];
  /** What the computed fields among the selections must be given. */
  readonly requirements?: readonly Requirement[];
}

/** A part of the key that a result repeats. */
export interface EchoField {
  /** Its name in the key. */
  readonly name: string;
  /** Its name in the result. */
  readonly slot: string;
}

/** The input of one computed field. */
export interface Requirement {
  /** The computed field's slot. */
  readonly slot: string;
  /** Where each object holds the values to send. */
  readonly fields: readonly PlaceField[];
}

/** The objects at one path of the result that came the same way. */
export interface Place {
  /** The places, and their slots, that hold these objects. */
  readonly parents: readonly (readonly [place: number, slot: string])[];
  /** Whether an object's `__typename` picks its variant. If not, there is one variant. */
  readonly abstract: boolean;
  /** What the result shows of each type of object. */
  readonly variants: readonly Variant[];
}

/** The fields of one type of object in a place. */
export interface Variant {
  /** The type's name in the supergraph. */
  readonly type: string;
  /** The `__typename`s by which locations give it. */
  readonly typeNames: readonly string[];
  /** In the order of the result. */
  readonly fields: readonly PlaceField[];
}

/** One field of the result, and where the joined data holds it. */
export interface PlaceField {
  /** The response name. */
  readonly name: string;
  /** The field's name in the schema. */
  readonly field: string;
  /** The property that holds its value: the response name, unless that is taken or unsafe. */
  readonly slot: string;
  /** The place of its objects. A leaf has none, and its value passes through. */
  readonly place?: number;
  /** For a broadcast field: the other locations' answers, each used where those before are null. */
  readonly fallbacks?: readonly PlaceField[];
}

/** A variable of the documents sent to locations. */
export interface PlanVariable {
  /** Its name in those documents. */
  readonly name: string;
  /** The client's variable that gives its value. */
  readonly source: string;
  /** Such as `$first: Int = 10`. */
  readonly definition: string;
  /** The client's directives on the definition. */
  readonly directives?: readonly OperationDirective[];
}

/** A client's directive outside the selections. */
export interface OperationDirective {
  /** Without the `@`. */
  readonly name: string;
  /** As written. */
  readonly text: string;
}
