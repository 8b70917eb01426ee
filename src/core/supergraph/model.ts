import type { GraphQLSchema, SelectionSetNode } from 'graphql';

/**
 * What the planner knows of a graph. `@stitch` locations and Federation subgraphs are both read into
 * it, and no later stage asks which it was. Types go by their names in the supergraph throughout.
 */
export interface SupergraphModel {
  /** The whole merged schema, with what no client may see still in it. It has no resolvers. */
  readonly schema: GraphQLSchema;
  /** In the order in which they were registered. */
  readonly locations: ReadonlyMap<string, Location>;
  /** The location of each root field that several locations have, by coordinate. */
  readonly entrypoints: ReadonlyMap<string, string>;
  /** Root fields that every location with the field is asked for. The first object found wins. */
  readonly broadcastFields: ReadonlySet<Coordinate>;
  /** Arguments and input fields whose default value is not the supergraph's in every location. */
  readonly disputedDefaults: ReadonlySet<Coordinate>;
  /** Who sees which part of `schema`. */
  readonly visibility: Visibility;
}

/** `Type`, `Type.field`, `Type.field(argument:)`, `Enum.VALUE` or `@directive(argument:)`. */
export type Coordinate = string;

/** Who sees which part of the schema. */
export interface Visibility {
  /** The names of the profiles. */
  readonly profiles: readonly string[];
  /** The profiles that see an element. One that is not listed is in all of them. */
  readonly restricted: ReadonlyMap<Coordinate, readonly string[]>;
  /** What no request sees, even with no profile: internal lookups and `@inaccessible` elements. */
  readonly hidden: ReadonlySet<Coordinate>;
}

/** One named schema, as the supergraph sees it. */
export interface Location {
  /** The name that it was registered under. */
  readonly name: string;
  /** Where an Apollo supergraph says that the location answers. */
  readonly url?: string;
  /** Its objects, interfaces and unions. */
  readonly types: ReadonlyMap<string, LocationType>;
  /** The executable directives that it defines, each with where it may stand (`FIELD`, `QUERY`). */
  readonly directives: ReadonlyMap<string, readonly string[]>;
}

/**
 * An object, interface or union in one location.
 *
 * Where a location knows an interface as a plain object (`@interfaceObject`), it has an entry of kind
 * `object` under the interface's name, and one more under the name of each implementation, with the
 * same fields, keys and lookups. In all of them `localName` is the interface's name.
 */
export interface LocationType {
  /** Its name in the supergraph. */
  readonly name: string;
  /** What documents sent to the location call it. Differs for renamed roots and interface objects. */
  readonly localName: string;
  /** What it is in this location. */
  readonly kind: 'object' | 'interface' | 'union';
  /** Its fields here, by name. Empty for a union. */
  readonly fields: ReadonlyMap<string, LocationField>;
  /** The objects that an interface or union can be in this location. Empty for an object. */
  readonly possibleTypes: ReadonlySet<string>;
  /** The keys that the location declares or holds, with a lookup or without. */
  readonly keys: readonly SelectionSetNode[];
  /** On objects only: a lookup with an abstract result is listed under each type that it serves. */
  readonly lookups: readonly Lookup[];
}

/** A field in one location. */
export interface LocationField {
  /** Its name, which is the same in the supergraph. */
  readonly name: string;
  /** Its type in this location, such as `[Book!]`. It may be stricter than the supergraph's. */
  readonly type: string;
  /** Declared here but answered elsewhere, unless an ancestor provides it. Overridden fields too. */
  readonly external?: boolean;
  /** Every location with this field promises the same answer (`@shareable`). */
  readonly shareable?: boolean;
  /** Fields of the same object that its lookup must be given first. */
  readonly requires?: SelectionSetNode;
  /** External fields below this one that the location answers when reached this way. */
  readonly provides?: SelectionSetNode;
}

/** A root query field that finds objects of one type by key. */
export interface Lookup {
  /** The fields that it finds an object by. */
  readonly key: SelectionSetNode;
  /** The name of the root field. */
  readonly field: string;
  /** Takes all keys at once. Otherwise the field is called once per key. */
  readonly list: boolean;
  /** What the root field is called with. */
  readonly arguments: readonly LookupArgument[];
  /**
   * Answers each key in its place, and accepts a key with null parts, as `_entities` does. The results
   * of other list lookups are matched by key.
   */
  readonly positional?: boolean;
}

/** One argument of a lookup. In a list lookup, a template with insertions describes one item. */
export interface LookupArgument {
  /** Its name on the root field. */
  readonly name: string;
  /** Its type in the location, such as `[ID!]!`. */
  readonly type: string;
  /** How its value is built. */
  readonly template: Template;
}

/**
 * Builds an argument from an object's representation: `__typename`, the key, and the fields that the
 * selected fields require. An empty path inserts all of it. A path that leads nowhere is left out.
 */
export type Template =
  | { readonly insert: readonly string[] }
  | { readonly constant: unknown }
  | { readonly object: readonly (readonly [name: string, value: Template])[] }
  | { readonly list: readonly Template[] };
