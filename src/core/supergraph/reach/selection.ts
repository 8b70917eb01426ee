import {
  isAbstractType,
  Kind,
  type DirectiveNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLObjectType,
  type GraphQLSchema,
  type NamedTypeNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';

/** One response name of a selection, for one type of object. */
export interface SelectedField {
  /** The response name. */
  readonly name: string;
  readonly fieldName: string;
  readonly nodes: readonly [FieldNode, ...FieldNode[]];
  /** The fragments with directives that it first stands in, outermost first. */
  readonly enclosures: readonly Enclosure[];
  readonly selection: Selection | undefined;
}

/** Whether a field is `__typename` or introspection, which the gateway answers. */
export const isMeta = ({ fieldName }: SelectedField): boolean => fieldName.startsWith('__');

/** The directives of an inline fragment, or of a spread and the fragment that it names. */
export interface Enclosure {
  readonly directives: readonly DirectiveNode[];
  readonly definition?: FragmentDefinitionNode;
}

/**
 * Reads the selection sets of one document. The same sets always give the same `Selection`, which is
 * what lets types that select alike share one part of a plan.
 */
export class SelectionReader {
  private readonly ids = new Map<SelectionSetNode, number>();
  private readonly selections = new Map<string, Selection>();

  constructor(
    readonly schema: GraphQLSchema,
    readonly fragments: ReadonlyMap<string, FragmentDefinitionNode> = new Map(),
    readonly isIncluded: (node: SelectionNode) => boolean = () => true,
  ) {}

  read(sets: readonly SelectionSetNode[]): Selection {
    const distinct = [...new Set(sets)];
    const id = distinct.map((set) => this.idOf(set)).join();
    let selection = this.selections.get(id);
    if (!selection) this.selections.set(id, (selection = new Selection(id, distinct, this)));
    return selection;
  }

  private idOf(set: SelectionSetNode): number {
    if (!this.ids.has(set)) this.ids.set(set, this.ids.size);
    return this.ids.get(set)!;
  }
}

/** Merged selection sets, with fragments and conditions resolved for each type that asks. */
export class Selection {
  private readonly fieldsByType = new Map<string, readonly SelectedField[]>();

  constructor(
    readonly id: string,
    private readonly sets: readonly SelectionSetNode[],
    private readonly reader: SelectionReader,
  ) {}

  /** The schema that its type conditions are read in. */
  get schema(): GraphQLSchema {
    return this.reader.schema;
  }

  /** The spec's CollectFields. */
  fieldsFor(type: string): readonly SelectedField[] {
    let fields = this.fieldsByType.get(type);
    if (!fields) this.fieldsByType.set(type, (fields = this.collect(type)));
    return fields;
  }

  private collect(type: string): SelectedField[] {
    const groups = new Map<string, Pick<SelectedField, 'enclosures'> & { nodes: FieldNode[] }>();
    const visited = new Set<string>();

    const visit = (set: SelectionSetNode, enclosures: readonly Enclosure[]): void => {
      for (const node of set.selections) {
        if (!this.reader.isIncluded(node)) continue;
        if (node.kind === Kind.FIELD) {
          if (!this.exists(type, node.name.value)) continue;
          const name = (node.alias ?? node.name).value;
          if (!groups.get(name)?.nodes.push(node)) groups.set(name, { nodes: [node], enclosures });
        } else if (node.kind === Kind.INLINE_FRAGMENT) {
          if (!this.applies(node.typeCondition, type)) continue;
          visit(node.selectionSet, enclose(enclosures, node.directives));
        } else if (!visited.has(node.name.value)) {
          visited.add(node.name.value);
          const definition = this.reader.fragments.get(node.name.value);
          if (!definition || !this.applies(definition.typeCondition, type)) continue;
          visit(definition.selectionSet, enclose(enclosures, node.directives, definition));
        }
      }
    };
    for (const set of this.sets) visit(set, []);

    return Array.from(groups, ([name, { nodes, enclosures }]) => {
      const sets = nodes.flatMap((node) => node.selectionSet ?? []);
      return {
        name,
        fieldName: nodes[0]!.name.value,
        nodes: nodes as [FieldNode, ...FieldNode[]],
        enclosures,
        selection: sets.length > 0 ? this.reader.read(sets) : undefined,
      };
    });
  }

  // Only a document that skipped validation can name a field that is unknown, or hidden from it.
  private exists(typeName: string, fieldName: string): boolean {
    if (fieldName === '__typename') return true;
    const type = this.schema.getType(typeName);
    if (fieldName === '__schema' || fieldName === '__type')
      return type === this.schema.getQueryType();
    return !!type && 'getFields' in type && fieldName in type.getFields();
  }

  private applies(condition: NamedTypeNode | undefined, type: string): boolean {
    if (!condition || condition.name.value === type) return true;
    const abstract = this.schema.getType(condition.name.value);
    const member = this.schema.getType(type) as GraphQLObjectType | undefined;
    return isAbstractType(abstract) && !!member && this.schema.isSubType(abstract, member);
  }
}

function enclose(
  outer: readonly Enclosure[],
  directives: readonly DirectiveNode[] = [],
  definition?: FragmentDefinitionNode,
): readonly Enclosure[] {
  const hasDirectives = directives.length > 0 || !!definition?.directives?.length;
  return hasDirectives ? [...outer, { directives, definition }] : outer;
}
