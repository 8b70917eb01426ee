import {
  buildSchema,
  Kind,
  valueFromASTUntyped,
  type ConstDirectiveNode,
  type DirectiveDefinitionNode,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';
import { SupergraphError } from '../supergraph-error.js';
import { AnnotatedSchema, readUse, type Use } from './annotated-schema.js';
import type { Element } from './elements.js';
import { fail } from './fail.js';
import {
  DEFINITIONS,
  SUPERGRAPH_FORMAT,
  type FormatArguments,
  type FormatDirective,
} from './format.js';

const HEADER = /^((?:stitching__)*)supergraph$/;
const RUBY_DIRECTIVES: readonly string[] = ['source', 'key', 'resolver', 'visibility'];

/** The directive that opens a file of ours, if the schema's directives start with it. */
export function findHeader([first]: readonly ConstDirectiveNode[]): ConstDirectiveNode | undefined {
  return first && HEADER.test(first.name.value) ? first : undefined;
}

/** A file in our format, or, with no header, in the Ruby gem's, which ours extends. */
export class FormatFile {
  readonly schema: GraphQLSchema;
  readonly #document: DocumentNode;
  readonly #annotated: AnnotatedSchema;
  readonly #prefix: string;
  readonly #names: ReadonlySet<string>;
  readonly #definitions = buildSchema(
    Object.entries(DEFINITIONS)
      .map(([name, definition]) => `directive @${name}${definition}`)
      .join('\n'),
  );

  constructor(document: DocumentNode, header?: ConstDirectiveNode) {
    this.#document = document;
    this.#prefix = HEADER.exec(header?.name.value ?? '')?.[1] ?? '';
    const names = header ? Object.keys(DEFINITIONS) : RUBY_DIRECTIVES;
    this.#names = new Set(names.map((name) => this.#prefix + name));
    if (header) this.#checkWhole(header);
    this.#annotated = new AnnotatedSchema(document, {
      hasDirective: (name) => this.#names.has(name),
      hasType: () => false,
    });
    this.schema = this.#annotated.schema;
  }

  /** The uses of one of the format's directives on an element. */
  read<N extends FormatDirective>(element: Element, name: N): Use<FormatArguments[N]>[] {
    if (!this.#names.has(this.#prefix + name)) return [];
    const definition = this.#definitions.getDirective(name)!;
    return this.#annotated
      .usesOn(element, this.#prefix + name)
      .map((node) => readUse(definition, node));
  }

  /** The names of the profiles, which are the default in the definition of `@visibility`. */
  readProfiles(): string[] {
    const argument = this.#definitionOf('visibility')?.arguments?.[0];
    if (!argument?.defaultValue) return [];
    const profiles = [valueFromASTUntyped(argument.defaultValue)].flat();
    if (profiles.every((profile) => typeof profile === 'string')) return profiles;
    return fail(argument, 'The default of "profiles" must be a list of names.');
  }

  #checkWhole(header: ConstDirectiveNode): void {
    // Read by hand, since a newer format may give the header other arguments.
    const format = header.arguments?.find(({ name }) => name.value === 'format')?.value;
    const version = format?.kind === Kind.INT ? Number(format.value) : 0;
    if (version < 1) fail(header, `@${header.name.value} needs a "format" of 1 or more.`);
    if (version > SUPERGRAPH_FORMAT) {
      fail(
        header,
        `It is in format ${version}, newer than format ${SUPERGRAPH_FORMAT}, which this version ` +
          'reads. Upgrade nestjs-stitching, or compose the file again with this version.',
      );
    }
    if (!this.#definitionOf('supergraph')) {
      throw new SupergraphError(
        `It is truncated: it ends before the definition of @${header.name.value}.`,
        this.#document.loc?.endToken.line,
      );
    }
  }

  #definitionOf(name: FormatDirective): DirectiveDefinitionNode | undefined {
    return this.#document.definitions
      .filter((node) => node.kind === Kind.DIRECTIVE_DEFINITION)
      .find((node) => node.name.value === this.#prefix + name);
  }
}
