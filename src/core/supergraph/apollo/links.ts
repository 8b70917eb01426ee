import { valueFromASTUntyped, type ConstDirectiveNode } from 'graphql';

/** A specification that a schema brings in with `@link`, or with `@core` before it. */
export interface Link {
  readonly node: ConstDirectiveNode;
  readonly url: string;
  /** The specification's name, such as `federation`. */
  readonly name: string;
  /** Published by Apollo, so that what it defines belongs to Federation. */
  readonly isApollo: boolean;
  readonly major?: number;
  readonly minor?: number;
  /** What the schema puts before `__` in the names that it does not import. */
  readonly namespace: string;
  /** The specification's names by the schema's own. Those of directives start with `@`. */
  readonly imports: ReadonlyMap<string, string>;
  /** `SECURITY` or `EXECUTION`, if a gateway must understand it to serve the schema. */
  readonly purpose?: string;
}

/** The links among the directives on a schema. */
export function readLinks(uses: readonly ConstDirectiveNode[]): Link[] {
  const candidates = uses.flatMap((use) => readLink(use) ?? []);
  // A schema may rename @link itself, by linking to its specification under the new name.
  const own = candidates.filter(({ isApollo, name }) => isApollo && /^(link|core)$/.test(name));
  return candidates.filter(({ node: { name } }) => {
    return name.value === 'link' || own.some((link) => originalName(link, `@${name.value}`));
  });
}

/** What a linked specification calls a name of the schema, if it is one of its own. */
export function originalName(link: Link, localName: string): string | undefined {
  const imported = link.imports.get(localName);
  if (imported !== undefined) return imported;
  if (localName === `@${link.namespace}`) return `@${link.name}`;
  const sigil = localName.startsWith('@') ? '@' : '';
  const prefix = `${sigil}${link.namespace}__`;
  return localName.startsWith(prefix) ? sigil + localName.slice(prefix.length) : undefined;
}

/** What a schema calls a name of a linked specification. Those of directives start with `@`. */
export function localName(link: Link, original: string): string {
  for (const [local, imported] of link.imports) if (imported === original) return local;
  if (original === `@${link.name}`) return `@${link.namespace}`;
  return original.replace(/^@?/, (sigil) => `${sigil}${link.namespace}__`);
}

function readLink(node: ConstDirectiveNode): Link | undefined {
  const args = new Map(
    node.arguments?.map((arg) => [arg.name.value, valueFromASTUntyped(arg.value)]),
  );
  const [url, alias, purpose] = [
    args.get('url') ?? args.get('feature'),
    args.get('as'),
    args.get('for'),
  ];
  if (typeof url !== 'string') return undefined;
  const path = url.replace(/[?#].*$/, '').replace(/\/+$/, '');
  const [, name = '', major, minor] = /([^/]*?)(?:\/v(\d+)\.(\d+))?$/.exec(path) ?? [];
  return {
    node,
    url,
    name,
    isApollo: /^https?:\/\/specs\.apollo\.dev\//i.test(url),
    major: major === undefined ? undefined : Number(major),
    minor: minor === undefined ? undefined : Number(minor),
    namespace: typeof alias === 'string' ? alias.replace(/^@/, '') : name,
    imports: new Map([args.get('import')].flat().flatMap(readImport)),
    purpose: typeof purpose === 'string' ? purpose : undefined,
  };
}

function readImport(entry: unknown): [local: string, original: string][] {
  if (typeof entry === 'string') return [[entry, entry]];
  const { name, as: alias } = (entry ?? {}) as { name?: unknown; as?: unknown };
  if (typeof name !== 'string') return [];
  if (typeof alias !== 'string') return [[name, name]];
  return [[name.startsWith('@') ? alias.replace(/^@?/, '@') : alias, name]];
}
