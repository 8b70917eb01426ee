import {
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isListType,
  isObjectType,
  isUnionType,
  Kind,
  OperationTypeNode,
  type ConstDirectiveNode,
  type ConstValueNode,
  type DefinitionNode,
  type FieldDefinitionNode,
  type GraphQLArgument,
  type GraphQLDirective,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type GraphQLType,
  type InputValueDefinitionNode,
  type NameNode,
  type StringValueNode,
  type TypeNode,
} from 'graphql';
import {
  listTypeNode,
  namedTypeNode,
  nameNode,
  nonNullTypeNode,
} from '../../supergraph/type-nodes.js';
import { messageOf } from '../../thrown.js';
import { type Faults } from '../faults.js';
import { appliedDirectives, type BuiltElement } from './applied-directives.js';
import { defaultLiteral } from './default-literal.js';
import { reportAt } from './reading.js';

/** A field's definition, with the one extension that SDL cannot express and the supergraph keeps. */
export interface FieldWithComplexity extends FieldDefinitionNode {
  readonly complexity?: unknown;
}

interface Head {
  readonly name: NameNode;
  readonly description?: StringValueNode;
  readonly directives?: readonly ConstDirectiveNode[];
}

interface Described extends BuiltElement {
  readonly name: string;
  readonly description?: string | null;
}

/**
 * The definitions that a built schema would be parsed from. Its own `astNode`s are trusted only for
 * directives and default values: code-first libraries leave them out, or fill them with placeholders.
 */
export function definitionsOf(
  schema: GraphQLSchema,
  location: string,
  faults: Faults,
): DefinitionNode[] {
  return new Describer(schema, location, faults).describe();
}

class Describer {
  readonly #named = new Map<string, TypeNode>();
  readonly #lists = new Map<TypeNode, TypeNode>();
  readonly #nonNulls = new Map<TypeNode, TypeNode>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly location: string,
    private readonly faults: Faults,
  ) {}

  describe(): DefinitionNode[] {
    const types = Object.values(this.schema.getTypeMap());
    return [
      this.#schemaBlock(),
      ...this.schema.getDirectives().map((directive) => this.#directive(directive)),
      ...types.flatMap((type) => (type.name.startsWith('__') ? [] : this.#type(type))),
    ];
  }

  #schemaBlock(): DefinitionNode {
    const { schema } = this;
    return {
      kind: Kind.SCHEMA_DEFINITION,
      description: descriptionNode(schema.description),
      directives: this.#allDirectives(schema),
      operationTypes: Object.values(OperationTypeNode).flatMap((operation) => {
        const root = schema.getRootType(operation);
        if (!root) return [];
        return { kind: Kind.OPERATION_TYPE_DEFINITION, operation, type: namedTypeNode(root.name) };
      }),
    };
  }

  #directive(directive: GraphQLDirective): DefinitionNode {
    return {
      kind: Kind.DIRECTIVE_DEFINITION,
      name: nameNode(directive.name),
      description: descriptionNode(directive.description),
      arguments: this.#arguments(`@${directive.name}`, directive.args),
      repeatable: directive.isRepeatable,
      locations: directive.locations.map(nameNode),
    };
  }

  #type(type: GraphQLNamedType): DefinitionNode | DefinitionNode[] {
    if (isObjectType(type) || isInterfaceType(type)) return this.#blocksWithFields(type);

    const head = { ...this.#head(type), directives: this.#allDirectives(type) };
    if (isUnionType(type)) {
      const types = type.getTypes().map(({ name }) => namedTypeNode(name));
      return { kind: Kind.UNION_TYPE_DEFINITION, ...head, types };
    }
    if (isEnumType(type)) {
      const values = type
        .getValues()
        .map((value) => ({ kind: Kind.ENUM_VALUE_DEFINITION, ...this.#head(value) }) as const);
      return { kind: Kind.ENUM_TYPE_DEFINITION, ...head, values };
    }
    if (isInputObjectType(type)) {
      const fields = Object.values(type.getFields()).map((field) =>
        this.#inputValue(field, `${type.name}.${field.name}`),
      );
      return { kind: Kind.INPUT_OBJECT_TYPE_DEFINITION, ...head, fields };
    }
    return { kind: Kind.SCALAR_TYPE_DEFINITION, ...head };
  }

  /** Extensions stay apart, because Federation gives their directives another meaning. */
  #blocksWithFields(type: GraphQLObjectType | GraphQLInterfaceType): DefinitionNode[] {
    let unplaced = Object.values<GraphQLField<unknown, unknown>>(type.getFields()).map((field) =>
      this.#field(field, type.name),
    );
    const extensions = type.extensionASTNodes.map((node) => {
      const names = new Set(node.fields?.map(({ name }) => name.value));
      const fields = unplaced.filter(({ name }) => names.has(name.value));
      unplaced = unplaced.filter(({ name }) => !names.has(name.value));
      return { ...node, name: nameNode(type.name), loc: undefined, interfaces: [], fields };
    });
    const definition: DefinitionNode = {
      kind: isObjectType(type) ? Kind.OBJECT_TYPE_DEFINITION : Kind.INTERFACE_TYPE_DEFINITION,
      name: nameNode(type.name),
      description: descriptionNode(type.description),
      directives: appliedDirectives(type, this.schema, type.extensionASTNodes),
      interfaces: type.getInterfaces().map(({ name }) => namedTypeNode(name)),
      fields: unplaced,
    };
    return [definition, ...extensions];
  }

  #field(field: GraphQLField<unknown, unknown>, typeName: string): FieldWithComplexity {
    return {
      kind: Kind.FIELD_DEFINITION,
      name: nameNode(field.name),
      description: descriptionNode(field.description),
      directives: appliedDirectives(field, this.schema),
      arguments:
        field.args.length > 0
          ? this.#arguments(`${typeName}.${field.name}`, field.args)
          : undefined,
      type: this.#typeNode(field.type),
      complexity: field.extensions.complexity,
    };
  }

  #arguments(owner: string, args: readonly GraphQLArgument[]): InputValueDefinitionNode[] {
    return args.map((argument) => this.#inputValue(argument, `${owner}(${argument.name}:)`));
  }

  #inputValue(
    input: GraphQLArgument | GraphQLInputField,
    coordinate: string,
  ): InputValueDefinitionNode {
    let defaultValue: ConstValueNode | undefined;
    try {
      defaultValue = defaultLiteral(input);
    } catch (error) {
      const problem = `has a default value that is no ${String(input.type)}. Change the value. ${messageOf(error)}`;
      reportAt(this.faults, 'INVALID_DEFAULT', { location: this.location, coordinate }, problem);
    }
    return {
      kind: Kind.INPUT_VALUE_DEFINITION,
      name: nameNode(input.name),
      description: descriptionNode(input.description),
      directives: appliedDirectives(input, this.schema),
      type: this.#typeNode(input.type),
      defaultValue,
    };
  }

  #head(element: Described): Head {
    return {
      name: nameNode(element.name),
      description: descriptionNode(element.description),
      directives: appliedDirectives(element, this.schema),
    };
  }

  #allDirectives(element: GraphQLNamedType | GraphQLSchema): ConstDirectiveNode[] {
    const extensions = element.extensionASTNodes;
    return [
      ...(appliedDirectives(element, this.schema, extensions) ?? []),
      ...extensions.flatMap((node) => node.directives ?? []),
    ];
  }

  /** Thousands of fields have a few dozen types between them, so equal nodes are shared. */
  #typeNode(type: GraphQLType): TypeNode {
    if (!('ofType' in type)) return cached(this.#named, type.name, namedTypeNode);
    const inner = this.#typeNode(type.ofType);
    return isListType(type)
      ? cached(this.#lists, inner, listTypeNode)
      : cached(this.#nonNulls, inner, nonNullTypeNode);
  }
}

function descriptionNode(value: string | null | undefined): StringValueNode | undefined {
  return typeof value === 'string' ? { kind: Kind.STRING, value } : undefined;
}

function cached<Key>(cache: Map<Key, TypeNode>, key: Key, make: (key: Key) => TypeNode): TypeNode {
  let node = cache.get(key);
  if (!node) cache.set(key, (node = make(key)));
  return node;
}
