import {
  getArgumentValues,
  getNamedType,
  isAbstractType,
  isCompositeType,
  isObjectType,
  isUnionType,
  Kind,
  valueFromASTUntyped,
  versionInfo,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import type { Variables } from '../request.js';
import { limitExceeded, type ResolvedLimits } from './limits.js';

type Field = GraphQLField<unknown, unknown>;

/** Nest's `complexity` field option, where it is a function. */
type Estimator = (input: {
  type: GraphQLCompositeType;
  field: Field;
  node: FieldNode;
  args: Variables;
  childComplexity: number;
}) => unknown;

/** Refuses an operation that costs more than `maxComplexity`. Its document passed `checkDocument`. */
export function checkComplexity(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Variables,
  limits: ResolvedLimits,
): void {
  if (limits.maxComplexity === Infinity) return;
  const root = schema.getRootType(operation.operation);
  if (!root) return;

  const estimate = new Estimate(schema, document, variables, limits.listSizeArguments);
  const cost = estimate.ofSelections(operation.selectionSet, root);
  if (cost > limits.maxComplexity) {
    const fault = `The operation is too complex: it costs ${cost}`;
    throw limitExceeded(fault, 'maxComplexity', limits, operation);
  }
}

class Estimate {
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private readonly fragmentCosts = new Map<SelectionSetNode, number>();

  constructor(
    private readonly schema: GraphQLSchema,
    document: DocumentNode,
    private readonly variables: Variables,
    private readonly listSizeArguments: readonly string[],
  ) {
    for (const node of document.definitions) {
      if (node.kind === Kind.FRAGMENT_DEFINITION) this.fragments.set(node.name.value, node);
    }
  }

  /** An object has one type, so of the fragments on object types only the dearest type counts. */
  ofSelections(set: SelectionSetNode, parent: GraphQLCompositeType): number {
    let common = 0;
    const byObjectType = new Map<GraphQLCompositeType, number>();

    for (const node of set.selections) {
      if (this.isSkipped(node)) continue;
      if (node.kind === Kind.FIELD) {
        common += this.ofField(node, parent);
        continue;
      }
      const fragment =
        node.kind === Kind.INLINE_FRAGMENT ? node : this.fragments.get(node.name.value);
      const condition = fragment?.typeCondition?.name.value;
      const type = condition === undefined ? parent : this.schema.getType(condition);
      if (!fragment || !isCompositeType(type)) continue;
      const cost = this.ofFragment(fragment.selectionSet, type);
      if (isObjectType(type)) byObjectType.set(type, (byObjectType.get(type) ?? 0) + cost);
      else common += cost;
    }
    return common + Math.max(0, ...byObjectType.values());
  }

  private ofFragment(set: SelectionSetNode, type: GraphQLCompositeType): number {
    const known = this.fragmentCosts.get(set);
    if (known !== undefined) return known;
    // A document that skipped validation may hold a cycle.
    this.fragmentCosts.set(set, 0);
    const cost = this.ofSelections(set, type);
    this.fragmentCosts.set(set, cost);
    return cost;
  }

  /** Introspection is free. A field of an interface costs what its dearest implementation does. */
  private ofField(node: FieldNode, parent: GraphQLCompositeType): number {
    const name = node.name.value;
    const declared = isUnionType(parent) ? undefined : parent.getFields()[name];
    if (!declared) return 0;

    const type = getNamedType(declared.type);
    const children =
      node.selectionSet && isCompositeType(type) ? this.ofSelections(node.selectionSet, type) : 0;

    let cost = this.price(declared, parent, node, children);
    for (const owner of isAbstractType(parent) ? this.schema.getPossibleTypes(parent) : []) {
      const field = owner.getFields()[name];
      if (field?.extensions.complexity === undefined) continue;
      cost = Math.max(cost, this.price(field, owner, node, children));
    }
    return cost;
  }

  private price(
    field: Field,
    type: GraphQLCompositeType,
    node: FieldNode,
    childComplexity: number,
  ): number {
    const { complexity } = field.extensions;
    const args = this.argumentsOf(field, node);
    if (typeof complexity === 'function') {
      const cost = (complexity as Estimator)({ type, field, node, args, childComplexity });
      // A negative size must not buy other fields, and NaN would pass every comparison.
      if (typeof cost === 'number' && cost >= 0) return cost;
    }
    const own = typeof complexity === 'number' ? complexity : 1;
    return childComplexity === 0 ? own : own + this.listSize(args) * childComplexity;
  }

  private listSize(args: Variables): number {
    const sizes = this.listSizeArguments.map((name) => args[name]);
    return Math.max(1, ...sizes.filter((size) => typeof size === 'number').map(Math.abs));
  }

  private argumentsOf(field: Field, node: FieldNode): Variables {
    const { variables } = this;
    const values: unknown =
      versionInfo.major < 17 ? variables : { coerced: variables, sources: {} };
    try {
      return getArgumentValues(field, node, values as Parameters<typeof getArgumentValues>[2]);
    } catch {
      // The field will not run, and its location says why.
      return {};
    }
  }

  private isSkipped({ directives = [] }: SelectionNode): boolean {
    return directives.some(({ name, arguments: [condition] = [] }) => {
      if (!condition || (name.value !== 'skip' && name.value !== 'include')) return false;
      return valueFromASTUntyped(condition.value, this.variables) === (name.value === 'skip');
    });
  }
}
