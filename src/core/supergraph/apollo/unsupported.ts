import {
  Kind,
  visit,
  type ConstDirectiveNode,
  type DirectiveNode,
  type DocumentNode,
} from 'graphql';
import { fail } from '../sdl/fail.js';
import { originalName, type Link } from './links.js';

/** The directives that ask the gateway to guard data. */
export const SECURITY_DIRECTIVES: ReadonlySet<string> = new Set([
  'authenticated',
  'requiresScopes',
  'policy',
]);

/** The newest minor version that we read of each specification, by its name and major version. */
const SUPPORTED = new Map([
  ['core/0', 2],
  ['link/1', 0],
  ['join/0', 5],
  ['inaccessible/0', 2],
  ['tag/0', Infinity],
]);

/** Specifications that change nothing until one of their directives is used. */
const JUDGED_BY_USE = new Set([
  ...SECURITY_DIRECTIVES,
  'federation',
  'context',
  'cost',
  'cacheTag',
]);

const UNSUPPORTED_JOIN_ARGUMENTS = new Map([
  ['overrideLabel', 'Progressive override (@override with a label)'],
  ['contextArguments', 'Context (@fromContext)'],
]);

/** Refuses each Federation feature that the engine lacks. Linking to one without using it is fine. */
export function refuseUnsupported(document: DocumentNode, links: readonly Link[]): void {
  visit(document, { Directive: (use) => checkSecurity(use, links) });
  links.forEach(checkLink);
  visit(document, { Directive: (use) => checkUse(use, links) });
}

function checkLink({ node, url, name, isApollo, major, minor = Infinity, purpose }: Link): void {
  if (!isApollo) {
    if (!purpose) return;
    fail(
      node,
      `It links to ${url} for ${purpose}, which is not supported. The graph cannot be served safely without it.`,
    );
  }
  if (name === 'connect')
    fail(node, `It links to ${url}, but Apollo Connectors are not supported.`);
  if (JUDGED_BY_USE.has(name) || minor <= (SUPPORTED.get(`${name}/${major}`) ?? -1)) return;
  fail(
    node,
    `It links to ${url}, which is not supported. Compose it for an earlier version of Federation, or without that feature.`,
  );
}

function checkSecurity(use: DirectiveNode, links: readonly Link[]): void {
  const { link, name, shown } = identify(use, links);
  if (!SECURITY_DIRECTIVES.has(name) || link?.isApollo === false) return;
  fail(
    use,
    `It uses Federation's ${shown}, which is not enforced here, so serving it would open protected ` +
      'data. Enforce the rule in the subgraph or with a guard, and remove the directive.',
  );
}

function checkUse(use: DirectiveNode, links: readonly Link[]): void {
  const { link, name, shown } = identify(use, links);
  if (!link?.isApollo) return;
  if (JUDGED_BY_USE.has(link.name)) {
    fail(
      use,
      `It uses Federation's ${shown}, which is not supported. Remove it from the subgraph.`,
    );
  }
  if (link.name !== 'join') return;
  for (const argument of use.arguments ?? []) {
    const feature = UNSUPPORTED_JOIN_ARGUMENTS.get(argument.name.value);
    if (feature && argument.value.kind !== Kind.NULL) {
      fail(argument, `${feature} is not supported. Remove it from the subgraph.`);
    }
  }
  if (name === 'directive') refuseCarried(use as ConstDirectiveNode);
}

/** `@join__directive` carries a subgraph's directive that the gateway is meant to act on. */
function refuseCarried(use: ConstDirectiveNode): void {
  const value = use.arguments?.find(({ name }) => name.value === 'name')?.value;
  const name = value?.kind === Kind.STRING ? value.value : use.name.value;
  fail(use, `A subgraph uses @${name}, which is not supported. Remove it from the subgraph.`);
}

function identify(
  use: DirectiveNode,
  links: readonly Link[],
): { link?: Link; name: string; shown: string } {
  const local = `@${use.name.value}`;
  const link =
    links.find(({ imports }) => imports.has(local)) ??
    links.find((each) => originalName(each, local));
  const original = (link && originalName(link, local)) ?? local;
  return {
    link,
    name: original.slice(1),
    shown: original === local ? local : `${original} (as ${local})`,
  };
}
