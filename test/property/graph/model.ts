import type { Feature } from '../features.js';

export const GRAPH_KINDS = ['stitch', 'federation', 'mixed'] as const;
export type GraphKind = (typeof GRAPH_KINDS)[number];

/** How many objects each entity has. Few, so that one object stands at many paths. */
export const ROWS = 6;

/** One schema, and the way in which it is split. Both builds are printed from this. */
export interface Graph {
  readonly locations: Location[];
  readonly objects: ObjectType[];
  readonly abstracts: AbstractType[];
  readonly roots: Record<RootName, ObjectType>;
  /** The share of fields that fail for some objects. */
  readonly faultRate: number;
}

export type RootName = 'Query' | 'Mutation' | 'Subscription';

export interface Location {
  readonly name: string;
  /** The version of Federation, or 0 for a `@stitch` location. */
  readonly federation: 0 | 1 | 2;
  readonly renamesRoots: boolean;
  /** Whether the composer gets SDL or a built schema. */
  readonly givenAsText: boolean;
  /** Whether it defines the executable directive `@mark`. */
  readonly definesMark: boolean;
  /** Its default for `Filter.limit`, as SDL. The whole schema has the first location's. */
  readonly limitDefault: string;
  readonly lookups: Lookup[];
}

export type CompositeType = ObjectType | AbstractType;

export interface ObjectType {
  /** A `value` has no key and the same fields everywhere. A `split` has no key, and does not. */
  readonly kind: 'entity' | 'value' | 'split' | 'root';
  readonly name: string;
  readonly fields: Map<string, Field>;
  readonly keys: Key[];
  readonly homes: Map<Location, Holding>;
  /** `unique` ids differ from those of all other types. `optional` ones are null for some rows. */
  idStyle?: 'unique' | 'numeric' | 'falsy' | 'optional';
  /** If set, no other location's fields may return it. */
  returnedBy?: Location[];
}

/** What one location has of an object type. */
export interface Holding {
  readonly keys: Set<Key>;
  /** The keys by which it can be looked up there. None in an outbound-only location. */
  readonly entrances: Set<Key>;
  /** The rows that the location does not know. */
  readonly absent: Set<number>;
}

export interface Key {
  readonly selections: Selection[];
  readonly features: Feature[];
}

export interface AbstractType {
  readonly kind: 'interface' | 'union';
  readonly name: string;
  readonly members: ObjectType[];
  /** The fields that the interface may declare, wherever its members have them. */
  readonly fields: Map<string, Field>;
  /** Its members in each location. */
  readonly homes: Map<Location, Set<ObjectType>>;
  /** Where it has a `@key`, and where it is an `@interfaceObject`. */
  readonly entity?: { readonly owner: Location; readonly objectIn: Location[] };
  returnedBy?: Location[];
}

export type LeafName =
  'String' | 'Int' | 'Float' | 'Boolean' | 'ID' | 'Tier' | 'Date' | 'Big' | 'JSON';

export interface Field {
  readonly name: string;
  readonly target: LeafName | CompositeType;
  /** Its type with `#` for the name, such as `[#!]`. */
  readonly wrap: string;
  readonly args: Argument[];
  readonly homes: Map<Location, Placement>;
  /** The objects that it returns. */
  readonly possible: ObjectType[];
  /** Set on the parts of a key. */
  readonly keyValue?: (row: Row) => unknown;
  /** What it does for some objects: throw, or give null whether or not its type allows that. */
  readonly fault?: 'throw' | 'null';
  readonly neverNull?: boolean;
  /** Its value changes with each mutation, and each event of a subscription. */
  readonly stateful?: boolean;
  readonly async?: boolean;
  readonly requires?: Selection[];
  /** What resolving it in a location shows to have been reached. */
  readonly features: Feature[];
}

/** How one location declares a field. */
export interface Placement {
  /** `external` and `overridden` fields are declared, and give wrong values. */
  readonly role: 'resolved' | 'external' | 'overridden';
  /** Where they differ from the whole schema's. */
  wrap?: string;
  args?: Argument[];
  provides?: Selection[];
  overrides?: Location;
}

export interface Argument {
  readonly name: string;
  readonly type: string;
  readonly default?: Constant;
  /** Values that a field set may give it. */
  readonly constants?: Constant[];
}

/** A value as GraphQL text, and as a resolver gets it. */
export type Constant = readonly [text: string, value: unknown];

/** A part of a key, or of what a field requires or provides. */
export interface Selection {
  readonly name: string;
  /** A type condition. */
  readonly on?: string;
  readonly args?: Record<string, Constant>;
  readonly children?: Selection[];
}

/** A `@stitch` root field. */
export interface Lookup {
  readonly name: string;
  readonly list: boolean;
  /** The name of the type that it returns. */
  readonly result: string;
  /** The members of `result`, if that is a union made for this lookup. */
  readonly union?: ObjectType[];
  readonly entries: { readonly type: ObjectType; readonly key: Key }[];
  /** Inputs go in one inferred argument, in one argument each, in an input object, or in JSON. */
  readonly style: 'inferred' | 'arguments' | 'object' | 'json';
  readonly namesTypes: boolean;
  readonly sendsTypename: boolean;
  readonly constants: boolean;
  /** Returns its rows in any order and omits misses, as `WHERE id IN (…)` does. */
  readonly shuffled: boolean;
  readonly nonNullItems: boolean;
  readonly declared: 'directive' | 'internal' | 'config';
}

/** An object, as resolvers pass it on. */
export interface Row {
  readonly type: ObjectType;
  /** An entity's index, or what tells a keyless object from the others. */
  readonly id: number | string;
  /** What the lookup that found it was sent. */
  readonly sent?: Record<string, unknown>;
  /** What the field that returned it provides. */
  readonly provided?: Selection[];
}

export const isLeaf = (target: Field['target']): target is LeafName => typeof target === 'string';

export const isAbstract = (target: Field['target']): target is AbstractType =>
  !isLeaf(target) && 'members' in target;

export const nameOf = (target: Field['target']): string => (isLeaf(target) ? target : target.name);

export const entitiesOf = (graph: Graph): ObjectType[] =>
  graph.objects.filter(({ kind }) => kind === 'entity');

/** The locations that answer a field. */
export const resolversOf = (field: Field): Location[] =>
  [...field.homes].filter(([, { role }]) => role === 'resolved').map(([location]) => location);

/** The locations in which an entity can be looked up. */
export const entrancesOf = (type: ObjectType): Location[] =>
  [...type.homes].filter(([, { entrances }]) => entrances.size > 0).map(([location]) => location);

export function printSelections(selections: Selection[]): string {
  const printed = selections.map(({ name, on, args = {}, children }) => {
    const given = Object.entries(args).map(([argument, [text]]) => `${argument}: ${text}`);
    const head = given.length > 0 ? `${name}(${given.join(', ')})` : name;
    const field = children ? `${head} { ${printSelections(children)} }` : head;
    return on ? `... on ${on} { ${field} }` : field;
  });
  return printed.join(' ');
}
