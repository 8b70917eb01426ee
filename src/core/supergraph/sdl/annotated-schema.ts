import {
  buildASTSchema,
  getArgumentValues,
  GraphQLSchema,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  KnownTypeNamesRule,
  LoneSchemaDefinitionRule,
  PossibleTypeExtensionsRule,
  specifiedDirectives,
  UniqueArgumentDefinitionNamesRule,
  UniqueDirectiveNamesRule,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  UniqueOperationTypesRule,
  UniqueTypeNamesRule,
  validate,
  validateSchema,
  visit,
  type ASTNode,
  type ConstDirectiveNode,
  type DefinitionNode,
  type DocumentNode,
  type GraphQLArgument,
  type GraphQLDirective,
  type GraphQLError,
  type ValidationRule,
} from 'graphql';
import { defaultValueOf } from '../default-value.js';
import { elementsOf, nodesOf, type DirectedNode, type Element } from './elements.js';
import { fail, readAt } from './fail.js';

/** The directives and types that describe a graph in a file, and are no part of its schema. */
export interface Machinery {
  hasDirective(name: string): boolean;
  hasType(name: string): boolean;
}

/** The arguments of one use of a directive, and its node. */
export type Use<Arguments> = Arguments & { readonly node: ConstDirectiveNode };

// graphql's own check of SDL is not public, and `buildASTSchema` throws its errors without lines.
const SDL_RULES = [
  KnownTypeNamesRule,
  LoneSchemaDefinitionRule,
  PossibleTypeExtensionsRule,
  UniqueArgumentDefinitionNamesRule,
  UniqueDirectiveNamesRule,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  UniqueOperationTypesRule,
  UniqueTypeNamesRule,
] as unknown as ValidationRule[];

/** A valid schema built from a file, and the machinery that was lifted off its elements. */
export class AnnotatedSchema {
  readonly schema: GraphQLSchema;
  readonly #lifted = new Map<DirectedNode, readonly ConstDirectiveNode[]>();

  constructor(document: DocumentNode, machinery: Machinery) {
    const plain = this.#lift(document, machinery);
    const empty = new GraphQLSchema({ directives: [], assumeValid: true });
    failOnAny(validate(empty, plain, SDL_RULES));
    this.schema = readAt(document, 'The schema', () =>
      buildASTSchema(plain, { assumeValidSDL: true }),
    );
    failOnAny(validateSchema(this.schema));
    checkDefaults(this.schema);
  }

  /** The uses of a directive of the machinery on an element, by its name in the file. */
  usesOn(element: Element, name: string): ConstDirectiveNode[] {
    const uses: ConstDirectiveNode[] = [];
    for (const node of nodesOf(element)) {
      for (const use of this.#lifted.get(node) ?? []) if (use.name.value === name) uses.push(use);
    }
    return uses;
  }

  #lift(document: DocumentNode, machinery: Machinery): DocumentNode {
    const definitions = document.definitions.filter((node) => !defines(machinery, node));
    const known = new Set(specifiedDirectives.map(({ name }) => name));
    for (const node of definitions) {
      if (node.kind === Kind.DIRECTIVE_DEFINITION) known.add(node.name.value);
    }

    const leave = (node: ASTNode): ASTNode | undefined => {
      const { directives } = node as DirectedNode;
      if (!directives?.length) return undefined;
      const kept = directives.filter(({ name }) => !machinery.hasDirective(name.value));
      const unknown = kept.find(({ name }) => !known.has(name.value));
      if (unknown) fail(unknown, `Unknown directive "@${unknown.name.value}".`);
      const plain = { ...node, directives: kept };
      this.#lifted.set(plain, directives);
      return plain;
    };
    return visit({ ...document, definitions }, { Directive: () => false, leave });
  }
}

/** Reads a directive's arguments as its definition says. One that is `null` counts as absent. */
export function readUse<Arguments>(
  definition: GraphQLDirective,
  node: ConstDirectiveNode,
): Use<Arguments> {
  const name = `@${node.name.value}`;
  for (const argument of node.arguments ?? []) {
    if (definition.args.some((known) => known.name === argument.name.value)) continue;
    fail(argument, `${name} has no argument "${argument.name.value}".`);
  }
  const values = readAt(node, name, () => getArgumentValues(definition, node));
  const given = Object.entries(values).filter(([, value]) => value !== null);
  return { ...(Object.fromEntries(given) as Arguments), node };
}

function defines(machinery: Machinery, node: DefinitionNode): boolean {
  if (node.kind === Kind.DIRECTIVE_DEFINITION) return machinery.hasDirective(node.name.value);
  const isType = isTypeDefinitionNode(node) || isTypeExtensionNode(node);
  return isType && machinery.hasType(node.name.value);
}

/** graphql 16 drops a default that does not fit its type, without a word. */
function checkDefaults(schema: GraphQLSchema): void {
  for (const [coordinate, element] of elementsOf(schema)) {
    const input = element as Partial<GraphQLArgument>;
    if (!input.astNode?.defaultValue || defaultValueOf(input) !== undefined) continue;
    fail(
      input.astNode.defaultValue,
      `${coordinate} has an invalid default value: it must be ${String(input.type)}.`,
    );
  }
}

function failOnAny([error]: readonly GraphQLError[]): void {
  if (error) fail(error.nodes?.at(-1), error.message);
}
