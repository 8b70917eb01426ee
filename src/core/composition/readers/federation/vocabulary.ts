import { OperationTypeNode, type ConstDirectiveNode } from 'graphql';
import { originalName, readLinks, type Link } from '../../../supergraph/apollo/links.js';
import { SECURITY_DIRECTIVES } from '../../../supergraph/apollo/unsupported.js';
import type { Source } from '../../source.js';

/** The directives that a subgraph may use. */
export const supportedDirectives: ReadonlySet<string> = new Set([
  ...['key', 'extends', 'external', 'requires', 'provides', 'shareable', 'override'],
  ...['inaccessible', 'interfaceObject', 'tag', 'composeDirective', 'link'],
]);

const unsupportedDirectives = ['context', 'fromContext', 'cost', 'listSize', 'cacheTag'];
const allDirectives = new Set([
  ...supportedDirectives,
  ...SECURITY_DIRECTIVES,
  ...unsupportedDirectives,
]);

/** The others are names that plain schemas often give to directives of their own. */
const telltaleDirectives = new Set([
  ...['extends', 'external', 'requires', 'provides', 'shareable', 'override'],
  ...['inaccessible', 'interfaceObject', ...SECURITY_DIRECTIVES],
]);

/** The root fields through which a gateway talks to a subgraph. */
export const protocolFields = ['_entities', '_service'];
const protocolTypes = new Set(['_Any', '_Entity', '_Service', '_FieldSet']);

/** Tells which names in one subgraph are Federation's, whatever the subgraph has renamed them to. */
export class Vocabulary {
  readonly version: 1 | 2;
  readonly #apolloLinks: readonly Link[];
  readonly #directives = new Map<string, string | undefined>();
  readonly #defined: ReadonlySet<string>;

  /** Gives nothing for a location that is no subgraph. */
  static of(source: Source): Vocabulary | undefined {
    const links = readLinks(source.schema.directives);
    const query = source.types.get(source.roots.get(OperationTypeNode.QUERY) ?? '');
    const isSubgraph =
      links.some((link) => link.isApollo || link.purpose) ||
      protocolFields.some((name) => query?.fields.has(name)) ||
      source.annotated.some(({ directives }) => directives.some((use) => isTelltale(use, source)));
    return isSubgraph ? new Vocabulary(links, source) : undefined;
  }

  private constructor(
    readonly links: readonly Link[],
    source: Source,
  ) {
    this.#apolloLinks = links.filter((link) => link.isApollo);
    this.#defined = new Set(source.directives.keys());
    const federation = this.#apolloLinks.find(({ name }) => name === 'federation');
    this.version = federation && federation.major !== 1 ? 2 : 1;
  }

  /** Federation's name for a directive, or nothing if it is the subgraph's own. */
  directive(localName: string): string | undefined {
    if (!this.#directives.has(localName)) this.#directives.set(localName, this.#resolve(localName));
    return this.#directives.get(localName);
  }

  /** Whether a type belongs to Federation or to `@link`. */
  ownsType(name: string): boolean {
    return (
      protocolTypes.has(name) ||
      /^(link|federation)__/.test(name) ||
      this.#apolloLinks.some((link) => originalName(link, name) !== undefined)
    );
  }

  #resolve(localName: string): string | undefined {
    for (const link of this.#apolloLinks) {
      const original = originalName(link, `@${localName}`);
      if (original !== undefined) return original.replace(/^@/, '');
    }
    if (localName === 'link') return localName;
    if (localName.startsWith('federation__')) return localName.slice('federation__'.length);
    if (!allDirectives.has(localName)) return undefined;

    // Not imported. It is the subgraph's own if defined there, but Federation 1 has no imports,
    // and its servers print the definitions of Federation's directives along with their own.
    if (!this.#defined.has(localName)) return localName;
    return this.version === 1 && supportedDirectives.has(localName) ? localName : undefined;
  }
}

function isTelltale(use: ConstDirectiveNode, source: Source): boolean {
  const name = use.name.value;
  if (name === 'key') return use.arguments?.some((each) => each.name.value === 'fields') ?? false;
  if (name.startsWith('federation__')) return true;
  return telltaleDirectives.has(name) && !source.directives.has(name);
}
