import { isAbstractType, type GraphQLSchema } from 'graphql';
import type { LocationType } from '../model.js';

/** The version of the form that `toSDL` writes. It changes when an older reader would misread it. */
export const SUPERGRAPH_FORMAT = 1;

const ANY_ELEMENT =
  'OBJECT | INTERFACE | UNION | INPUT_OBJECT | ENUM | SCALAR | FIELD_DEFINITION | ' +
  'ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE';

/** Each directive of the format, and its definition from after the name. */
export const DEFINITIONS = {
  location: '(name: String!, url: String, directives: [String!]) repeatable on SCHEMA',
  source:
    '(location: String!, type: String, external: Boolean, shareable: Boolean, requires: String, ' +
    'provides: String, entrypoint: Boolean) repeatable on FIELD_DEFINITION',
  sourceType:
    '(location: String!, localName: String, interfaceObject: Boolean, possibleTypes: [String!]) ' +
    'repeatable on OBJECT | INTERFACE | UNION',
  key: '(key: String!, location: String!) repeatable on OBJECT | INTERFACE | UNION',
  resolver:
    '(location: String!, list: Boolean, key: String!, field: String!, arguments: String, ' +
    'argumentTypes: String, typeName: String, positional: Boolean) ' +
    'repeatable on OBJECT | INTERFACE | UNION',
  broadcast: ' on FIELD_DEFINITION',
  complexity: '(value: Float!) on FIELD_DEFINITION',
  disputedDefault: ' on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION',
  hidden: ` on ${ANY_ELEMENT}`,
  visibility: `(profiles: [String!]!) on ${ANY_ELEMENT}`,
  // Written last, so that a file that was cut short anywhere is known by its absence.
  supergraph: '(format: Int!, hiddenDirectives: [String!]) on SCHEMA',
} as const;

/** The arguments of each directive of the format. */
export interface FormatArguments {
  location: { name: string; url?: string; directives?: readonly string[] };
  source: {
    location: string;
    type?: string;
    external?: boolean;
    shareable?: boolean;
    requires?: string;
    provides?: string;
    entrypoint?: boolean;
  };
  sourceType: {
    location: string;
    localName?: string;
    interfaceObject?: boolean;
    possibleTypes?: readonly string[];
  };
  key: { key: string; location: string };
  resolver: {
    location: string;
    list?: boolean;
    key: string;
    field: string;
    arguments?: string;
    argumentTypes?: string;
    positional?: boolean;
  };
  broadcast: object;
  complexity: { value: number };
  disputedDefault: object;
  hidden: object;
  visibility: { profiles: readonly string[] };
  supergraph: { format: number; hiddenDirectives?: readonly string[] };
}

/** A directive of the format, by its name without a prefix. */
export type FormatDirective = keyof FormatArguments;

/** What an abstract type can be in a location, unless the file says otherwise: all that it has. */
export function impliedPossibleTypes(
  schema: GraphQLSchema,
  { name, kind }: Pick<LocationType, 'name' | 'kind'>,
  locationTypes: ReadonlyMap<string, unknown>,
): string[] {
  const type = schema.getType(name);
  if (kind === 'object' || !isAbstractType(type)) return [];
  const names = schema.getPossibleTypes(type).map((member) => member.name);
  return names.filter((member) => locationTypes.has(member));
}
