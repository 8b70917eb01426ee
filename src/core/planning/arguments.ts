import {
  getNamedType,
  isInputObjectType,
  Kind,
  print,
  typeFromAST,
  type ArgumentNode,
  type FieldNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  type GraphQLObjectType,
  type ObjectFieldNode,
  type OperationDefinitionNode,
  type ValueNode,
  type VariableDefinitionNode,
  type VariableNode,
} from 'graphql';
import type { SupergraphModel } from '../supergraph/model.js';
import { nameNode } from '../supergraph/type-nodes.js';
import { describeDirectives } from './directives.js';
import type { PlanVariable } from './plan.js';

/**
 * Writes arguments for locations. The client was promised the supergraph's default values, so where a
 * location has another, the supergraph's is spelled out.
 */
export class ArgumentWriter {
  readonly variables: PlanVariable[] = [];
  private readonly definitions: ReadonlyMap<string, VariableDefinitionNode>;
  private readonly texts = new Map<FieldNode, string>();

  constructor(
    private readonly model: SupergraphModel,
    { variableDefinitions = [] }: OperationDefinitionNode,
  ) {
    this.definitions = new Map(variableDefinitions.map((node) => [node.variable.name.value, node]));
    for (const [name, node] of this.definitions) this.define(name, node, node.defaultValue);
  }

  /** Such as `(first: $n)`, or nothing. */
  write(typeName: string, node: FieldNode): string {
    const given = node.arguments ?? [];
    if (this.model.disputedDefaults.size === 0) {
      if (!this.texts.has(node)) this.texts.set(node, printArguments(given));
      return this.texts.get(node)!;
    }
    const type = this.model.schema.getType(typeName) as GraphQLObjectType;
    const { args = [] } = type.getFields()[node.name.value] ?? {};
    return printArguments(
      this.complete(given, args, (name) => `${typeName}.${node.name.value}(${name}:)`),
    );
  }

  private complete(
    given: readonly (ArgumentNode | ObjectFieldNode)[],
    inputs: readonly (GraphQLArgument | GraphQLInputField)[],
    coordinateOf: (name: string) => string,
  ): ObjectFieldNode[] {
    return inputs.flatMap(({ name, type, astNode }) => {
      const fallback = this.model.disputedDefaults.has(coordinateOf(name))
        ? astNode?.defaultValue
        : undefined;
      const written = given.find((node) => node.name.value === name)?.value ?? fallback;
      if (!written) return [];
      const value =
        written.kind === Kind.VARIABLE && fallback
          ? this.withDefault(written, fallback)
          : this.completeValue(written, type);
      return { kind: Kind.OBJECT_FIELD, name: nameNode(name), value };
    });
  }

  private completeValue(value: ValueNode, type: GraphQLInputType): ValueNode {
    const input = getNamedType(type);
    if (!isInputObjectType(input)) return value;
    if (value.kind === Kind.LIST) {
      return { ...value, values: value.values.map((item) => this.completeValue(item, type)) };
    }
    if (value.kind !== Kind.OBJECT) return value;
    const inputs = Object.values(input.getFields());
    return {
      ...value,
      fields: this.complete(value.fields, inputs, (name) => `${input.name}.${name}`),
    };
  }

  /** A variable that the client may leave out is replaced by a twin that has the default. */
  private withDefault(variable: VariableNode, fallback: ValueNode): VariableNode {
    const node = this.definitions.get(variable.name.value);
    if (!node || node.defaultValue || node.type.kind === Kind.NON_NULL_TYPE) return variable;
    let name = `${variable.name.value}_${this.variables.length}`;
    while (this.definitions.has(name)) name += '_';
    this.define(name, node, fallback);
    return { kind: Kind.VARIABLE, name: nameNode(name) };
  }

  private define(name: string, node: VariableDefinitionNode, defaultValue?: ValueNode): void {
    const type = typeFromAST(this.model.schema, node.type) as GraphQLInputType;
    const suffix = defaultValue ? ` = ${print(this.completeValue(defaultValue, type))}` : '';
    const directives = describeDirectives(node.directives);
    this.variables.push({
      name,
      source: node.variable.name.value,
      definition: `$${name}: ${print(node.type)}${suffix}`,
      ...(directives.length > 0 && { directives }),
    });
  }
}

export function printArguments(nodes: readonly (ArgumentNode | ObjectFieldNode)[] = []): string {
  return nodes.length > 0 ? `(${nodes.map((node) => print(node)).join(', ')})` : '';
}
