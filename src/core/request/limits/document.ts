import {
  Kind,
  visit,
  type ASTNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { limitExceeded, type LimitName, type ResolvedLimits } from './limits.js';

/** The fragments around a selection, from the innermost out. An inline one has no name. */
interface Enclosure {
  readonly name: string | undefined;
  readonly depth: number;
  readonly outer: Enclosure | undefined;
}

interface Enclosed<T> {
  readonly node: T;
  readonly within: Enclosure | undefined;
}

/** The selection sets that answer one object, merged. */
interface MergedSet {
  readonly fields: Map<string, Enclosed<FieldNode>[]>;
  readonly fragmentNames: Set<string>;
}

/**
 * Refuses a document that would be too costly to validate or plan. It need not be valid. Every
 * definition counts, used or not, since validation visits them all.
 */
export function checkDocument(document: DocumentNode, limits: ResolvedLimits): void {
  checkValueNesting(document, limits);
  new Expansion(document, limits).check();
}

function checkValueNesting(document: DocumentNode, limits: ResolvedLimits): void {
  let depth = 0;
  const level = {
    enter(node: ASTNode): void {
      if (++depth <= limits.maxDepth) return;
      throw limitExceeded('An input value is nested too deeply', 'maxDepth', limits, node);
    },
    leave(): void {
      depth--;
    },
  };
  visit(document, { ListValue: level, ObjectValue: level, ListType: level });
}

/** Expands a document's fragments. It stops at the first limit, so the limits bound its own work. */
class Expansion {
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private readonly expanded = new Set<FragmentDefinitionNode>();
  private fieldCount = 0;
  private fragmentCount = 0;

  constructor(
    private readonly document: DocumentNode,
    private readonly limits: ResolvedLimits,
  ) {
    for (const node of document.definitions) {
      if (node.kind === Kind.FRAGMENT_DEFINITION) this.fragments.set(node.name.value, node);
    }
  }

  check(): void {
    for (const node of this.document.definitions) {
      if (node.kind !== Kind.OPERATION_DEFINITION) continue;
      this.checkMerged([{ node: node.selectionSet, within: undefined }], 1);
    }
    for (const node of this.document.definitions) {
      if (node.kind !== Kind.FRAGMENT_DEFINITION || this.expanded.has(node)) continue;
      this.checkMerged([{ node: node.selectionSet, within: undefined }], 1);
    }
  }

  private checkMerged(sets: readonly Enclosed<SelectionSetNode>[], depth: number): void {
    const [first] = sets;
    if (!first) return;
    this.hold(depth, 'maxDepth', 'Selections are nested too deeply', first.node);

    const merged: MergedSet = { fields: new Map(), fragmentNames: new Set() };
    for (const { node, within } of sets) this.collect(node, within, merged);

    // Validation compares fragments pair by pair, as it does fields of one response name.
    const { size } = merged.fragmentNames;
    this.hold(size, 'maxRepeats', 'One selection set has too many fragments', first.node);
    for (const [name, fields] of merged.fields) {
      const fault = `"${name}" is repeated too often in one selection set`;
      this.hold(fields.length, 'maxRepeats', fault, first.node);
      const subsets = fields.flatMap(({ node, within }) =>
        node.selectionSet ? [{ node: node.selectionSet, within }] : [],
      );
      this.checkMerged(subsets, depth + 1);
    }
  }

  private collect(set: SelectionSetNode, within: Enclosure | undefined, into: MergedSet): void {
    for (const node of set.selections) {
      if (node.kind === Kind.FIELD) {
        const fault = 'The document has too many fields, with its fragments expanded';
        this.hold(++this.fieldCount, 'maxFields', fault);
        const name = (node.alias ?? node.name).value;
        const namesakes = into.fields.get(name);
        if (namesakes) namesakes.push({ node, within });
        else into.fields.set(name, [{ node, within }]);
        continue;
      }

      // Counted too, since fragments can double at each level without ever reaching a field.
      const fault = 'The document has too many fields and fragments, with its fragments expanded';
      this.hold(++this.fragmentCount, 'maxFields', fault);
      const name = node.kind === Kind.FRAGMENT_SPREAD ? node.name.value : undefined;
      const inner = { name, depth: (within?.depth ?? 0) + 1, outer: within };
      this.hold(inner.depth, 'maxDepth', 'Fragments are nested too deeply', node);

      if (node.kind === Kind.INLINE_FRAGMENT) {
        this.collect(node.selectionSet, inner, into);
        continue;
      }
      into.fragmentNames.add(node.name.value);
      const fragment = this.fragments.get(node.name.value);
      // Validation reports an unknown fragment, and a cycle.
      if (!fragment || isWithin(within, node.name.value)) continue;
      this.expanded.add(fragment);
      this.collect(fragment.selectionSet, inner, into);
    }
  }

  private hold(amount: number, limit: LimitName, fault: string, node?: ASTNode): void {
    if (amount > this.limits[limit]) throw limitExceeded(fault, limit, this.limits, node);
  }
}

function isWithin(enclosure: Enclosure | undefined, name: string): boolean {
  return enclosure !== undefined && (enclosure.name === name || isWithin(enclosure.outer, name));
}
