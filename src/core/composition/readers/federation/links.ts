import type { ConstDirectiveNode } from 'graphql';
import { argumentsOf } from '../../literals.js';
import type { Source } from '../../source.js';

/** A specification that a schema brings in with `@link`. */
export interface Link {
  readonly url: string;
  /** The specification's name, such as `federation`. */
  readonly name: string;
  /** Published by Apollo, so that what it defines belongs to Federation. */
  readonly isApollo: boolean;
  readonly major?: number;
  /** What the schema puts before `__` in the names that it does not import. */
  readonly namespace: string;
  /** The specification's names by the schema's own. Those of directives start with `@`. */
  readonly imports: ReadonlyMap<string, string>;
  /** `SECURITY` or `EXECUTION`, if a gateway must understand it to serve the schema. */
  readonly purpose?: string;
}

/** The `@link`s on a location's schema. */
export function readLinks(source: Source): Link[] {
  const uses = source.schema.directives;
  // A schema may rename @link itself, by linking to its specification under the new name.
  const renamed = uses.find((use) => {
    const link = readLink(use);
    return link?.isApollo && link.name === 'link' && link.namespace === use.name.value;
  });
  const names = ['link', renamed?.name.value];
  return uses.filter((use) => names.includes(use.name.value)).flatMap((use) => readLink(use) ?? []);
}

function readLink(use: ConstDirectiveNode): Link | undefined {
  const { url, as: alias, import: imported, for: purpose } = argumentsOf(use);
  if (typeof url !== 'string') return undefined;
  const path = url.replace(/[?#].*$/, '').replace(/\/+$/, '');
  const [, name = '', major] = /([^/]*?)(?:\/v(\d+)\.\d+)?$/.exec(path) ?? [];
  return {
    url,
    name,
    isApollo: /^https?:\/\/specs\.apollo\.dev\//.test(url),
    major: major === undefined ? undefined : Number(major),
    namespace: typeof alias === 'string' ? alias.replace(/^@/, '') : name,
    imports: new Map([imported].flat().flatMap(readImport)),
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

/** What a linked specification calls a name of the schema, if it is one of its own. */
export function originalName(link: Link, localName: string): string | undefined {
  const imported = link.imports.get(localName);
  if (imported !== undefined) return imported;
  if (localName === `@${link.namespace}`) return `@${link.name}`;
  const sigil = localName.startsWith('@') ? '@' : '';
  const prefix = `${sigil}${link.namespace}__`;
  return localName.startsWith(prefix) ? sigil + localName.slice(prefix.length) : undefined;
}
