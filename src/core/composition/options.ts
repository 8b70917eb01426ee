import type { GraphQLSchema } from 'graphql';

/** What composition needs of a location. */
export interface LocationSchema {
  /** The location's schema, built or as SDL. */
  readonly schema: GraphQLSchema | string;
  /** Lookups, for a schema that cannot carry `@stitch` itself. */
  readonly stitch?: readonly StitchConfig[];
}

/** A lookup. It means the same as `@stitch` on the field. */
export interface StitchConfig {
  /** The root query field that finds the objects. */
  readonly fieldName: string;
  /** The fields that identify an object: `id`, or `owner { id } slot`. */
  readonly key: string;
  /** Builds the field's arguments from the key: `by: { id: $.id }`. Default: inferred. */
  readonly arguments?: string;
  /** The one type that it serves, if the field returns an interface or union. Default: all. */
  readonly typeName?: string;
  /** Keeps the field out of every client's schema. Default: `false`. */
  readonly internal?: boolean;
}

/** The element whose values a merger is given. */
export interface MergerInfo {
  /** The type, or the type that holds the element. */
  readonly typeName?: string;
  /** The field or input field, or the field that holds the argument. */
  readonly fieldName?: string;
  /** The argument of a field, or of a directive's definition. */
  readonly argumentName?: string;
  /** The enum value. */
  readonly enumValue?: string;
  /** The directive that is defined, or that is applied to the element. */
  readonly directiveName?: string;
  /** The argument of the applied directive. */
  readonly directiveArgumentName?: string;
}

/** Picks one value from those that locations set. `undefined` leaves the element without one. */
export type Merger<Value> = (
  valuesByLocation: Readonly<Record<string, Value>>,
  info: MergerInfo,
) => Value | undefined;

/** How the locations' schemas merge. */
export interface CompositionOptions {
  /** The name of the merged query type. Default: `Query`. */
  readonly queryName?: string;
  /** The name of the merged mutation type. Default: `Mutation`. */
  readonly mutationName?: string;
  /** The name of the merged subscription type. Default: `Subscription`. */
  readonly subscriptionName?: string;
  /** What locations call the directive that marks a lookup. Default: `stitch`. */
  readonly stitchDirective?: string;
  /** What locations call the directive that limits who sees an element. Default: `visibility`. */
  readonly visibilityDirective?: string;
  /** What locations call the directive that marks a computed field. Default: `computed`. */
  readonly computedDirective?: string;
  /** The names of the visibility profiles. Default: those that `@visibility` names anywhere. */
  readonly visibilityProfiles?: readonly string[];
  /** Who answers a root field that several locations have: `{ 'Query.me': 'accounts' }`. Default: the last. */
  readonly rootEntrypoints?: Readonly<Record<string, string>>;
  /** Picks a description. Default: the first. */
  readonly descriptionMerger?: Merger<string>;
  /** Picks the reason for a deprecation. Default: the first. */
  readonly deprecationMerger?: Merger<string>;
  /** Picks a default value, given as JSON with enum values as their names. Default: the first. */
  readonly defaultValueMerger?: Merger<unknown>;
  /** Picks an argument of an applied directive that is not repeatable. Default: the first. */
  readonly directiveArgumentMerger?: Merger<unknown>;
  /** Lets `node` and `nodes` find any location's objects, and serve as lookups. Default: `false`. */
  readonly relay?: boolean;
}
