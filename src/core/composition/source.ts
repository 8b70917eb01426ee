import type {
  ConstDirectiveNode,
  ConstValueNode,
  OperationTypeNode,
  SelectionSetNode,
  TypeDefinitionNode,
  TypeExtensionNode,
  TypeNode,
} from 'graphql';
import type { Coordinate } from '../supergraph/model.js';

/**
 * One location's schema, as the readers leave it for the mergers: extensions folded in, root types
 * under their merged names, and the directives that steer composition turned into properties.
 */
export interface Source {
  readonly name: string;
  readonly roots: ReadonlyMap<OperationTypeNode, string>;
  readonly types: Map<string, SourceType>;
  readonly directives: Map<string, SourceDirective>;
  /** The description and directives of `schema` itself. */
  readonly schema: SourceElement;
  /** The elements that were written with directives, so that no reader has to walk the others. */
  readonly annotated: readonly SourceElement[];
  readonly lookups: DeclaredLookup[];
  /** By their text. Most types have the same key, which later stages then work out only once. */
  readonly fieldSets: Map<string, SelectionSetNode>;
  isSubgraph: boolean;
}

/** Anything in a location that has a name, and may have a description and directives. */
export interface SourceElement {
  readonly kind: TypeKind | 'schema' | 'field' | 'input value' | 'enum value' | 'directive';
  readonly location: string;
  readonly coordinate: Coordinate;
  readonly name: string;
  readonly line?: number;
  description?: string;
  directives: readonly ConstDirectiveNode[];
  /** The visibility profiles that see it, if not all do. */
  profiles?: readonly string[];
  /** No client sees it. */
  hidden?: boolean;
}

/** The kinds of named type. */
export type TypeKind = 'object' | 'interface' | 'union' | 'enum' | 'input' | 'scalar';

/** A named type. The members that its kind does not have are empty. */
export interface SourceType extends SourceElement {
  readonly kind: TypeKind;
  readonly localName: string;
  /** Those of its definition and extensions that have directives, as written. */
  readonly blocks: (TypeDefinitionNode | TypeExtensionNode)[];
  readonly fields: Map<string, SourceField>;
  readonly inputFields: Map<string, SourceInputValue>;
  readonly values: Map<string, SourceElement>;
  readonly interfaces: string[];
  /** A union's members, or the objects that implement an interface. */
  readonly possibleTypes: Set<string>;
  /** Federation's `@key`s. */
  readonly entityKeys: { readonly key: SelectionSetNode; readonly resolvable: boolean }[];
  isInterfaceObject?: boolean;
}

/** A field of an object or interface. */
export interface SourceField extends SourceElement {
  readonly kind: 'field';
  readonly parent: SourceType;
  readonly type: TypeNode;
  readonly args: ReadonlyMap<string, SourceInputValue>;
  /** Nest's `complexity` option. */
  readonly complexity?: unknown;
  external?: boolean;
  shareable?: boolean;
  requires?: SelectionSetNode;
  provides?: SelectionSetNode;
  /** The location that it takes the field from. */
  overrides?: string;
  /** Part of a key that this location declares. */
  inKey?: boolean;
  /** A lookup that is not for clients. */
  internal?: boolean;
  /** An internal lookup that leaves its name, in the merged schema, to another location's field. */
  shadowed?: boolean;
}

/** An argument or input field. */
export interface SourceInputValue extends SourceElement {
  readonly type: TypeNode;
  readonly defaultValue?: ConstValueNode;
}

/** A directive's definition. */
export interface SourceDirective extends SourceElement {
  readonly args: ReadonlyMap<string, SourceInputValue>;
  readonly repeatable: boolean;
  /** Where it may stand: `FIELD`, `OBJECT`. */
  readonly positions: readonly string[];
}

/** One `@stitch`, or one entry of the `stitch` option. */
export interface DeclaredLookup {
  readonly field: SourceField;
  readonly key: SelectionSetNode;
  readonly template?: string;
  /** The objects that it may serve. */
  readonly types: readonly SourceType[];
  /** It names none of them: they are whatever its abstract result can be. */
  readonly isBlanket: boolean;
}

/** Whether an element is a field of an object or interface. */
export function isField(element: SourceElement): element is SourceField {
  return element.kind === 'field';
}

/** Whether a type has selections: an object, interface or union. */
export function isComposite(
  type: SourceType,
): type is SourceType & { kind: 'object' | 'interface' | 'union' } {
  return type.kind === 'object' || type.kind === 'interface' || type.kind === 'union';
}

/** Whether a type is one of its location's root types. */
export function isRoot(type: SourceType, source: Source): boolean {
  for (const name of source.roots.values()) if (name === type.name) return true;
  return false;
}
