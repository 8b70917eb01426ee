import {
  Kind,
  type ASTNode,
  type ConstDirectiveNode,
  type DefinitionNode,
  type DirectiveDefinitionNode,
  type InputValueDefinitionNode,
  type OperationTypeNode,
  type SchemaDefinitionNode,
  type SchemaExtensionNode,
  type TypeDefinitionNode,
  type TypeExtensionNode,
  type TypeNode,
} from 'graphql';
import { builtInScalars, namedTypeOf, withNamedType } from '../../supergraph/type-nodes.js';
import type { Faults } from '../faults.js';
import type { Settings } from '../settings.js';
import type {
  Source,
  SourceDirective,
  SourceElement,
  SourceInputValue,
  SourceType,
  TypeKind,
} from '../source.js';
import { reportAt, type Place } from './reading.js';
import { findRoots } from './roots.js';
import type { FieldWithComplexity } from './schema-definitions.js';

type TypeBlock = TypeDefinitionNode | TypeExtensionNode;

const typeKinds: Readonly<Record<TypeBlock['kind'], TypeKind>> = {
  [Kind.OBJECT_TYPE_DEFINITION]: 'object',
  [Kind.OBJECT_TYPE_EXTENSION]: 'object',
  [Kind.INTERFACE_TYPE_DEFINITION]: 'interface',
  [Kind.INTERFACE_TYPE_EXTENSION]: 'interface',
  [Kind.UNION_TYPE_DEFINITION]: 'union',
  [Kind.UNION_TYPE_EXTENSION]: 'union',
  [Kind.ENUM_TYPE_DEFINITION]: 'enum',
  [Kind.ENUM_TYPE_EXTENSION]: 'enum',
  [Kind.INPUT_OBJECT_TYPE_DEFINITION]: 'input',
  [Kind.INPUT_OBJECT_TYPE_EXTENSION]: 'input',
  [Kind.SCALAR_TYPE_DEFINITION]: 'scalar',
  [Kind.SCALAR_TYPE_EXTENSION]: 'scalar',
};

/** Every schema has the first five. The rest ask for a way of answering that the engine lacks. */
const ignoredDirectives = new Set([
  ...['skip', 'include', 'deprecated', 'specifiedBy', 'oneOf'],
  ...['defer', 'stream', 'experimental_disableErrorPropagation'],
]);

const noDirectives: readonly ConstDirectiveNode[] = [];
const noMembers = new Map<string, never>();

/** Indexes a location's definitions by name. Gives nothing if they contradict each other. */
export function collectSource(
  location: string,
  definitions: readonly DefinitionNode[],
  settings: Settings,
  faults: Faults,
): Source | undefined {
  return new Collector(location, findRoots(definitions), settings, faults).collect(definitions);
}

class Collector {
  readonly #types = new Map<string, SourceType>();
  readonly #directives = new Map<string, SourceDirective>();
  readonly #defined = new Set<SourceType>();
  readonly #annotated = new Set<SourceElement>();
  readonly #roots = new Map<OperationTypeNode, string>();
  readonly #mergedRootNames = new Map<string, string>();
  readonly #schema: SourceElement;
  #isSound = true;

  constructor(
    private readonly location: string,
    localRoots: ReadonlyMap<OperationTypeNode, string>,
    settings: Settings,
    private readonly faults: Faults,
  ) {
    this.#schema = { kind: 'schema', location, coordinate: 'schema', name: '', directives: [] };
    for (const [operation, localName] of localRoots) {
      if (this.#mergedRootNames.has(localName)) {
        this.#refuse(this.#schema, `has ${localName} as two root types. Give each its own type.`);
      }
      this.#roots.set(operation, settings.rootNames[operation]);
      this.#mergedRootNames.set(localName, settings.rootNames[operation]);
    }
  }

  collect(definitions: readonly DefinitionNode[]): Source | undefined {
    for (const node of definitions) {
      if (node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION) {
        this.#annotate(this.#schema, node);
      } else if (node.kind === Kind.DIRECTIVE_DEFINITION) {
        this.#addDirective(node);
      } else if (node.kind in typeKinds) {
        this.#addType(node as TypeBlock);
      } else {
        const place = { ...this.#schema, line: lineOf(node) };
        this.#refuse(place, 'holds something other than types and directives. Remove it.');
      }
    }
    this.#linkImplementations();
    for (const [localName, name] of this.#mergedRootNames) {
      if (this.#types.get(name)?.kind === 'object') continue;
      this.#refuse(this.#schema, `has the root type ${localName}. Define it, as an object type.`);
    }
    if (!this.#isSound) return undefined;

    return {
      name: this.location,
      roots: this.#roots,
      types: this.#types,
      directives: this.#directives,
      schema: this.#schema,
      annotated: [...this.#annotated],
      lookups: [],
      fieldSets: new Map(),
      isSubgraph: false,
    };
  }

  #addType(node: TypeBlock): void {
    const localName = node.name.value;
    if (localName.startsWith('__') || builtInScalars.has(localName)) return;

    const type = this.#types.get(this.#mergedName(localName)) ?? this.#createType(node);
    const place = { location: this.location, coordinate: type.name, line: lineOf(node) };
    if (type.localName !== localName) {
      const problem = `is the name of a merged root type, but here it is another type. Rename it, or set composition.queryName, mutationName or subscriptionName.`;
      return this.#refuse(place, problem, 'ROOT_NAME_CONFLICT');
    }
    if (type.kind !== typeKinds[node.kind] || (defines(node) && this.#defined.has(type))) {
      return this.#refuse(place, 'is defined twice. Remove or rename one of them.');
    }
    if (defines(node)) this.#defined.add(type);
    if (node.directives?.length) type.blocks.push(node);
    this.#annotate(type, node);
    this.#addMembers(type, node);
  }

  #createType(node: TypeBlock): SourceType {
    const name = this.#mergedName(node.name.value);
    const kind = typeKinds[node.kind];
    const type: SourceType = {
      kind,
      location: this.location,
      coordinate: name,
      name,
      line: lineOf(node),
      description: undefined,
      directives: noDirectives,
      localName: node.name.value,
      blocks: [],
      fields: new Map(),
      inputFields: kind === 'input' ? new Map<string, SourceInputValue>() : noMembers,
      values: kind === 'enum' ? new Map<string, SourceElement>() : noMembers,
      interfaces: [],
      possibleTypes: new Set(),
      entityKeys: [],
    };
    this.#types.set(name, type);
    return type;
  }

  #addMembers(type: SourceType, node: TypeBlock): void {
    switch (node.kind) {
      case Kind.OBJECT_TYPE_DEFINITION:
      case Kind.OBJECT_TYPE_EXTENSION:
      case Kind.INTERFACE_TYPE_DEFINITION:
      case Kind.INTERFACE_TYPE_EXTENSION:
        for (const { name } of node.interfaces ?? []) type.interfaces.push(name.value);
        for (const field of node.fields ?? []) this.#addField(type, field);
        break;
      case Kind.UNION_TYPE_DEFINITION:
      case Kind.UNION_TYPE_EXTENSION:
        for (const { name } of node.types ?? []) {
          type.possibleTypes.add(this.#mergedName(name.value));
        }
        break;
      case Kind.INPUT_OBJECT_TYPE_DEFINITION:
      case Kind.INPUT_OBJECT_TYPE_EXTENSION:
        for (const field of node.fields ?? []) {
          this.#addInputValue(type.inputFields, field, `${type.name}.${field.name.value}`);
        }
        break;
      case Kind.ENUM_TYPE_DEFINITION:
      case Kind.ENUM_TYPE_EXTENSION:
        for (const value of node.values ?? []) {
          this.#add(type.values, {
            kind: 'enum value',
            location: this.location,
            coordinate: `${type.name}.${value.name.value}`,
            name: value.name.value,
            line: lineOf(value),
            description: value.description?.value,
            directives: value.directives ?? noDirectives,
          });
        }
    }
  }

  #addField(parent: SourceType, node: FieldWithComplexity): void {
    const coordinate = `${parent.name}.${node.name.value}`;
    this.#add(parent.fields, {
      kind: 'field',
      location: this.location,
      coordinate,
      name: node.name.value,
      line: lineOf(node),
      description: node.description?.value,
      directives: node.directives ?? noDirectives,
      parent,
      type: this.#mergedType(node.type),
      args: this.#collectArguments(coordinate, node.arguments),
      complexity: node.complexity,
    });
  }

  #addDirective(node: DirectiveDefinitionNode): void {
    const name = node.name.value;
    if (ignoredDirectives.has(name)) return;
    this.#add(this.#directives, {
      kind: 'directive',
      location: this.location,
      coordinate: `@${name}`,
      name,
      line: lineOf(node),
      description: node.description?.value,
      directives: noDirectives,
      args: this.#collectArguments(`@${name}`, node.arguments),
      repeatable: node.repeatable,
      positions: node.locations.map(({ value }) => value),
    });
  }

  #collectArguments(
    owner: string,
    nodes: readonly InputValueDefinitionNode[] | undefined,
  ): ReadonlyMap<string, SourceInputValue> {
    if (!nodes?.length) return noMembers;
    const args = new Map<string, SourceInputValue>();
    for (const node of nodes) this.#addInputValue(args, node, `${owner}(${node.name.value}:)`);
    return args;
  }

  #addInputValue(
    siblings: Map<string, SourceInputValue>,
    node: InputValueDefinitionNode,
    coordinate: string,
  ): void {
    this.#add(siblings, {
      kind: 'input value',
      location: this.location,
      coordinate,
      name: node.name.value,
      line: lineOf(node),
      description: node.description?.value,
      directives: node.directives ?? noDirectives,
      type: node.type,
      defaultValue: node.defaultValue,
    });
  }

  #add<Element extends SourceElement>(
    siblings: Map<string, Element>,
    element: NoInfer<Element>,
  ): void {
    if (siblings.has(element.name)) {
      return this.#refuse(element, 'is defined twice. Remove or rename one of them.');
    }
    siblings.set(element.name, element);
    if (element.directives.length > 0) this.#annotated.add(element);
  }

  #annotate(
    element: SourceElement,
    block: TypeBlock | SchemaDefinitionNode | SchemaExtensionNode,
  ): void {
    if ('description' in block) element.description ??= block.description?.value;
    if (!block.directives?.length) return;
    element.directives = [...element.directives, ...block.directives];
    this.#annotated.add(element);
  }

  #linkImplementations(): void {
    for (const type of this.#types.values()) {
      if (type.kind !== 'object') continue;
      for (const name of type.interfaces) this.#types.get(name)?.possibleTypes.add(type.name);
    }
  }

  #mergedName(localName: string): string {
    return this.#mergedRootNames.get(localName) ?? localName;
  }

  #mergedType(type: TypeNode): TypeNode {
    const name = this.#mergedRootNames.get(namedTypeOf(type));
    return name === undefined ? type : withNamedType(type, name);
  }

  #refuse(place: Place, problem: string, code = 'INVALID_SCHEMA'): void {
    this.#isSound = false;
    reportAt(this.faults, code, place, problem);
  }
}

function defines(block: TypeBlock): boolean {
  return block.kind.endsWith('Definition');
}

function lineOf(node: ASTNode): number | undefined {
  // A definition starts at its description, which may be many lines above its name.
  return ('name' in node ? (node.name ?? node) : node).loc?.startToken.line;
}
