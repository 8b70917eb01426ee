import type { Federation2Config, FederationVersion } from '@nestjs/graphql';
import {
  buildSchema,
  graphql,
  isEnumType,
  type ConstDirectiveNode,
  type GraphQLDirective,
  type GraphQLSchema,
} from 'graphql';
import type { DirectiveNames } from '../decorators/directive-text.js';
import type { Survey } from './internals/module-builder.js';

/** The `federation` setting of Nest's `autoSchemaFile`. */
export type FederationSetting = FederationVersion | Federation2Config;

const FEDERATION_1 = new Set(['key', 'extends', 'external', 'requires', 'provides', 'tag']);

/** The minor version of Federation 2 that brought each later directive or `directive.argument`. */
const FEDERATION_2 = new Map([
  ['key.resolvable', 0],
  ['shareable', 0],
  ['inaccessible', 0],
  ['override', 0],
  ['interfaceObject', 3],
  ['authenticated', 5],
  ['requiresScopes', 5],
  ['policy', 6],
  ['override.label', 7],
  ['context', 8],
  ['fromContext', 8],
  ['cost', 9],
  ['listSize', 9],
]);

/** Interface keys came with 2.3, and no directive gives them away. */
const LOWEST_MINOR = 3;

/** The Federation that a module was written for, by the directives that it uses but does not define. */
export function detectFederation({
  schema,
  resolvesReferences,
}: Survey): FederationSetting | false {
  const uses = findDirectiveUses(schema).filter(({ name }) => !schema.getDirective(name.value));
  const names = new Set(uses.map(({ name }) => name.value));
  if (!resolvesReferences && !names.has('key') && !names.has('shareable')) return false;

  const minors = uses
    .flatMap(({ name, arguments: args = [] }) => [
      name.value,
      ...args.map((argument) => `${name.value}.${argument.name.value}`),
    ])
    .flatMap((feature) => FEDERATION_2.get(feature) ?? []);
  if (minors.length === 0) return 1;

  // Nest's default is the newest version, which the installed @apollo/subgraph may not know.
  return {
    version: 2,
    importUrl: `https://specs.apollo.dev/federation/v2.${Math.max(LOWEST_MINOR, ...minors)}`,
    directives: [...names].filter((name) => FEDERATION_1.has(name) || FEDERATION_2.has(name)),
  };
}

/** Definitions of our directives that a module uses, since a subgraph must define all of its own. */
export function defineOwnDirectives(
  schema: GraphQLSchema,
  names: DirectiveNames,
): GraphQLDirective[] {
  const used = new Set(findDirectiveUses(schema).map(({ name }) => name.value));
  const definitions = buildSchema(`
    directive @${names.stitch}(key: String!, arguments: String, typeName: String, internal: Boolean)
      repeatable on FIELD_DEFINITION
    directive @${names.computed}(fields: String!) on FIELD_DEFINITION
    directive @${names.visibility}(profiles: [String!]!) on OBJECT | INTERFACE | UNION | SCALAR | ENUM
      | ENUM_VALUE | INPUT_OBJECT | INPUT_FIELD_DEFINITION | FIELD_DEFINITION | ARGUMENT_DEFINITION
  `);
  return Object.values(names)
    .filter((name) => used.has(name) && !schema.getDirective(name))
    .map((name) => definitions.getDirective(name)!);
}

/** The SDL that a subgraph publishes. Its built schema has lost some of the directives. */
export async function readSubgraphSdl(schema: GraphQLSchema): Promise<string> {
  const { data, errors } = await graphql({ schema, source: '{ _service { sdl } }' });
  if (errors) throw errors[0]!;
  return (data as { _service: { sdl: string } })._service.sdl;
}

function findDirectiveUses(schema: GraphQLSchema): ConstDirectiveNode[] {
  const elements = Object.values(schema.getTypeMap()).flatMap((type): Element[] => {
    if (isEnumType(type)) return [type, ...type.getValues()];
    const fields: Field[] = 'getFields' in type ? Object.values<Field>(type.getFields()) : [];
    return [type, ...fields, ...fields.flatMap(({ args = [] }) => args)];
  });
  return elements.flatMap(({ astNode }) => astNode?.directives ?? []);
}

interface Element {
  readonly astNode?: { readonly directives?: readonly ConstDirectiveNode[] } | null;
}

interface Field extends Element {
  readonly args?: readonly Element[];
}
