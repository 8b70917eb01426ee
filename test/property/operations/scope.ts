// The rule that fields with one response name must be able to merge, kept while an operation grows.
import { getNamedType, isLeafType, isObjectType } from 'graphql';
import type { GraphQLCompositeType, GraphQLField } from 'graphql';

export type Node = FieldNode | FragmentNode;

export interface FieldNode {
  readonly responseName: string;
  readonly parent: GraphQLCompositeType;
  readonly field: GraphQLField<unknown, unknown>;
  readonly args: string;
  readonly directives: string;
  readonly children: Node[];
}

export interface FragmentNode {
  /** Set if it is a spread, and not inline. */
  readonly name?: string;
  readonly on?: GraphQLCompositeType;
  readonly directives: string;
  readonly children: Node[];
}

/** The parent type of a field, and of each field above it. */
export type Lineage = readonly GraphQLCompositeType[];

export interface Use {
  readonly node: FieldNode;
  readonly lineage: Lineage;
}

/** All that is selected at one path of the response. */
export class Scope {
  readonly uses = new Map<string, Use[]>();
  private readonly inner = new Map<string, Scope>();

  fits(node: Node, above: Lineage): boolean {
    if (!('field' in node)) return node.children.every((child) => this.fits(child, above));
    const uses = this.uses.get(node.responseName);
    if (!uses) return true;
    const lineage = [...above, node.parent];
    const merges = (use: Use) =>
      shapeOf(use.node) === shapeOf(node) &&
      (areExclusive(use.lineage, lineage) ||
        (use.node.field.name === node.field.name && use.node.args === node.args));
    const below = this.below(node.responseName);
    return uses.every(merges) && node.children.every((child) => below.fits(child, lineage));
  }

  add(node: Node, above: Lineage): void {
    if (!('field' in node)) return node.children.forEach((child) => this.add(child, above));
    const lineage = [...above, node.parent];
    const { responseName } = node;
    this.uses.set(responseName, [...(this.uses.get(responseName) ?? []), { node, lineage }]);
    for (const child of node.children) this.below(responseName).add(child, lineage);
  }

  unusedName(): string {
    let serial = this.uses.size;
    while (this.uses.has(`f${serial}`)) serial++;
    return `f${serial}`;
  }

  below(responseName: string): Scope {
    if (!this.inner.has(responseName)) this.inner.set(responseName, new Scope());
    return this.inner.get(responseName);
  }
}

/** Whether no object can meet both. */
export function areExclusive(a: Lineage, b: Lineage): boolean {
  return a.some((type, i) => type !== b[i] && isObjectType(type) && isObjectType(b[i]));
}

const shapes = new WeakMap<object, string>();

export function shapeOf({ field }: Pick<FieldNode, 'field'>): string {
  if (!shapes.has(field)) {
    const text = String(field.type);
    shapes.set(field, isLeafType(getNamedType(field.type)) ? text : text.replace(/\w+/, '#'));
  }
  return shapes.get(field);
}
