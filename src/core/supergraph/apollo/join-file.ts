import { buildSchema, Kind, type ASTNode, type DocumentNode, type GraphQLSchema } from 'graphql';
import { AnnotatedSchema, readUse, type Use } from '../sdl/annotated-schema.js';
import { draftLocation, type LocationDraft } from '../sdl/draft.js';
import type { Element } from '../sdl/elements.js';
import { fail } from '../sdl/fail.js';
import { localName, originalName, type Link } from './links.js';

/** The arguments of the directives of join v0.1 to v0.5 that say who holds what. */
interface JoinArguments {
  owner: { graph: string };
  type: {
    graph: string;
    key?: string;
    extension?: boolean;
    resolvable?: boolean;
    isInterfaceObject?: boolean;
  };
  field: {
    graph?: string;
    type?: string;
    requires?: string;
    provides?: string;
    external?: boolean;
    usedOverridden?: boolean;
  };
  implements: { graph: string; interface: string };
  unionMember: { graph: string; member: string };
}

const DEFINITIONS = `
  scalar Graph
  scalar Unused
  directive @graph(name: String!, url: String) on ENUM_VALUE
  directive @owner(graph: Graph!) on OBJECT
  directive @type(
    graph: Graph!, key: String, extension: Boolean, resolvable: Boolean, isInterfaceObject: Boolean
  ) on OBJECT
  directive @field(
    graph: Graph, type: String, requires: String, provides: String, external: Boolean
    usedOverridden: Boolean, override: Unused, overrideLabel: Unused, contextArguments: Unused
  ) on FIELD_DEFINITION
  directive @implements(graph: Graph!, interface: String!) on OBJECT
  directive @unionMember(graph: Graph!, member: String!) on UNION
`;

/** A supergraph in Apollo's form, read through whatever names its links give the directives. */
export class JoinFile {
  readonly schema: GraphQLSchema;
  /** The subgraphs, by their values in the enum `join__Graph`. */
  readonly graphs = new Map<string, LocationDraft>();
  readonly #annotated: AnnotatedSchema;
  readonly #definitions = buildSchema(DEFINITIONS);

  constructor(
    document: DocumentNode,
    private readonly links: readonly Link[],
    private readonly join: Link,
  ) {
    // Tags stay on their elements, for whoever reads the supergraph.
    const machinery = links.filter(({ isApollo, name }) => isApollo && name !== 'tag');
    const owns = (name: string): boolean =>
      name === '@link' || machinery.some((link) => originalName(link, name) !== undefined);
    this.#annotated = new AnnotatedSchema(document, {
      hasDirective: (name) => owns(`@${name}`),
      hasType: owns,
    });
    this.schema = this.#annotated.schema;
    this.#readGraphs(document);
  }

  /** The uses of one of join's directives on an element. */
  read<N extends keyof JoinArguments>(element: Element, name: N): Use<JoinArguments[N]>[] {
    const definition = this.#definitions.getDirective(name)!;
    return this.#annotated
      .usesOn(element, localName(this.join, `@${name}`).slice(1))
      .map((node) => readUse(definition, node));
  }

  /** The subgraph that a directive names. */
  locate({ graph = '', node }: { readonly graph?: string; readonly node: ASTNode }): LocationDraft {
    const known = (): string => [...this.graphs.keys()].join(', ');
    return this.graphs.get(graph) ?? fail(node, `Unknown graph ${graph}. The file has ${known()}.`);
  }

  /** The file's names for the directive of a specification that has one, with their `@`. */
  namesOf(specification: 'inaccessible' | 'tag'): string[] {
    return this.links
      .filter(({ isApollo, name }) => isApollo && name === specification)
      .map((link) => localName(link, `@${specification}`));
  }

  /** Whether an element is marked `@inaccessible`. */
  isInaccessible(element: Element): boolean {
    const names = this.namesOf('inaccessible');
    return names.some((name) => this.#annotated.usesOn(element, name.slice(1)).length > 0);
  }

  #readGraphs({ definitions }: DocumentNode): void {
    const [enumName, directive] = [localName(this.join, 'Graph'), localName(this.join, '@graph')];
    const values = definitions
      .filter((node) => node.kind === Kind.ENUM_TYPE_DEFINITION)
      .find(({ name }) => name.value === enumName)?.values;
    if (!values?.length) fail(this.join.node, `It has no enum ${enumName}. It may be truncated.`);

    const names = new Set<string>();
    for (const value of values) {
      const node = value.directives?.find(({ name }) => `@${name.value}` === directive);
      if (!node) fail(value, `${enumName}.${value.name.value} has no ${directive}.`);
      const { name, url } = readUse<{ name: string; url?: string }>(
        this.#definitions.getDirective('graph')!,
        node,
      );
      if (names.has(name)) fail(node, `The subgraph "${name}" is listed twice.`);
      names.add(name);
      // Composers write an empty URL for a subgraph that was given none.
      this.graphs.set(value.name.value, draftLocation(name, url || undefined));
    }
  }
}
