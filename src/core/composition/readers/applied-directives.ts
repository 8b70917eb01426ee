import type { ConstDirectiveNode, GraphQLSchema } from 'graphql';
import { directiveUse, untypedLiteral, useIdentity } from '../literals.js';
import { literalOf } from './default-literal.js';

interface Annotated {
  readonly directives?: readonly ConstDirectiveNode[];
}

/** Any part of a built schema. */
export interface BuiltElement {
  readonly astNode?: Annotated | null;
  readonly extensions?: Readonly<Record<string, unknown>> | null;
  readonly deprecationReason?: string | null;
  readonly specifiedByURL?: string | null;
  readonly isOneOf?: boolean;
}

type Arguments = Readonly<Record<string, unknown>>;

/** The directives on part of a built schema: from its node, its extensions and its own properties. */
export function appliedDirectives(
  element: BuiltElement,
  schema: GraphQLSchema,
  elsewhere?: readonly Annotated[],
): readonly ConstDirectiveNode[] | undefined {
  const written = element.astNode?.directives;
  const implied = impliedUse(element);
  const listed = element.extensions?.directives;
  if (!implied && !listed) return written;

  const known = [element.astNode, ...(elsewhere ?? [])].flatMap((node) => node?.directives ?? []);
  const identities = new Set(known.map(useIdentity));
  const added = listedUses(listed, schema).filter((use) => !identities.has(useIdentity(use)));
  const uses = [...(written ?? []), ...added];
  return implied
    ? [implied, ...uses.filter(({ name }) => name.value !== implied.name.value)]
    : uses;
}

function impliedUse(element: BuiltElement): ConstDirectiveNode | undefined {
  const { deprecationReason: reason, specifiedByURL: url, isOneOf } = element;
  if (typeof reason === 'string') {
    return directiveUse('deprecated', [['reason', untypedLiteral(reason)]]);
  }
  if (url) return directiveUse('specifiedBy', [['url', untypedLiteral(url)]]);
  return isOneOf ? directiveUse('oneOf') : undefined;
}

/** Code-first libraries write `{ name: args }`, `{ name: [args] }` or `[{ name, args }]`. */
function listedUses(listed: unknown, schema: GraphQLSchema): ConstDirectiveNode[] {
  if (typeof listed !== 'object' || listed === null) return [];
  const uses = Array.isArray(listed)
    ? (listed as { name: string; args?: Arguments }[])
    : Object.entries(listed as Record<string, Arguments | Arguments[]>).flatMap(([name, all]) =>
        [all].flat().map((args) => ({ name, args })),
      );

  return uses.map(({ name, args }) => {
    const given = Object.entries(args ?? {}).filter(([, value]) => value !== undefined);
    const defined = schema.getDirective(name)?.args;
    return directiveUse(
      name,
      given.map(([argument, value]) => {
        const type = defined?.find((each) => each.name === argument)?.type;
        return [argument, type ? literalOf(value, type, 'external') : untypedLiteral(value)];
      }),
    );
  });
}
