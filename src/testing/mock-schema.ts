import {
  buildASTSchema,
  extendSchema,
  isObjectType,
  Kind,
  parse,
  type DefinitionNode,
  type GraphQLSchema,
} from 'graphql';

const UNCHECKED = { assumeValid: true, assumeValidSDL: true };

/** A schema that can run whatever the gateway sends to a location with this SDL. */
export function buildMockSchema(sdl: string): GraphQLSchema {
  const definitions = defineExtendedTypes(parse(sdl).definitions).filter(
    // A subgraph's may refer to types that it does not define, and none is needed to execute.
    ({ kind }) => kind !== Kind.DIRECTIVE_DEFINITION,
  );
  const schema = buildASTSchema({ kind: Kind.DOCUMENT, definitions }, UNCHECKED);
  return schema.getQueryType()?.getFields()._entities ? schema : withEntities(schema);
}

/** A subgraph may extend a type that only another one defines. */
function defineExtendedTypes(definitions: readonly DefinitionNode[]): DefinitionNode[] {
  const defined = new Set(
    definitions.flatMap((node) =>
      node.kind === Kind.OBJECT_TYPE_DEFINITION || node.kind === Kind.INTERFACE_TYPE_DEFINITION
        ? node.name.value
        : [],
    ),
  );
  return definitions.map((node) => {
    const isObject = node.kind === Kind.OBJECT_TYPE_EXTENSION;
    if (!isObject && node.kind !== Kind.INTERFACE_TYPE_EXTENSION) return node;
    if (defined.has(node.name.value)) return node;
    defined.add(node.name.value);
    return {
      ...node,
      kind: isObject ? Kind.OBJECT_TYPE_DEFINITION : Kind.INTERFACE_TYPE_DEFINITION,
    };
  });
}

/** Composition reads the SDL and not this schema, so it does no harm where there is no subgraph. */
function withEntities(schema: GraphQLSchema): GraphQLSchema {
  const objects = Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) && !type.name.startsWith('__'))
    .map(({ name }) => name);
  const query = schema.getQueryType()?.name;
  const additions = `
    ${schema.getType('_Any') ? '' : 'scalar _Any'}
    union _MockedEntity = ${objects.join(' | ')}
    ${query ? `extend type ${query}` : 'extend schema { query: _Query } type _Query'} {
      _entities(representations: [_Any!]!): [_MockedEntity]!
    }`;
  return extendSchema(schema, parse(additions), UNCHECKED);
}
