import {
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  isSpecifiedDirective,
  isSpecifiedScalarType,
  type ConstDirectiveNode,
  type GraphQLArgument,
  type GraphQLDirective,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type Location,
} from 'graphql';
import type { Coordinate } from '../model.js';
import { nameInType } from '../type-nodes.js';

/** A node that may carry directives. */
export interface DirectedNode {
  readonly directives?: readonly ConstDirectiveNode[];
  readonly loc?: Location;
}

/** A schema or a part of one, with the nodes that defined it. */
export interface Element {
  readonly astNode?: DirectedNode | null;
  readonly extensionASTNodes?: readonly DirectedNode[];
}

/** The nodes that define and extend an element. */
export function nodesOf({ astNode, extensionASTNodes = [] }: Element): DirectedNode[] {
  return astNode ? [astNode, ...extensionASTNodes] : [...extensionASTNodes];
}

/** The types that a schema does not get from GraphQL itself. */
export function ownTypes(schema: GraphQLSchema): GraphQLNamedType[] {
  return Object.values(schema.getTypeMap()).filter(
    (type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type),
  );
}

/** The directives that a schema does not get from GraphQL itself. */
export function ownDirectives(schema: GraphQLSchema): GraphQLDirective[] {
  return schema.getDirectives().filter((directive) => !isSpecifiedDirective(directive));
}

/** The query, mutation and subscription types that a schema has. */
export function rootTypes(schema: GraphQLSchema): GraphQLObjectType[] {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  return roots.flatMap((root) => root ?? []);
}

/** The named type in a type as it is written, such as `Book` in `[Book!]`. */
export function namedTypeIn(schema: GraphQLSchema, written: string): GraphQLNamedType | undefined {
  return schema.getType(nameInType(written)) ?? undefined;
}

/** Every type, field, argument, input field and enum value of a schema's own. */
export function* elementsOf(schema: GraphQLSchema): Generator<[Coordinate, Element]> {
  for (const { name, args } of ownDirectives(schema)) yield* argumentsOf(`@${name}`, args);
  for (const type of ownTypes(schema)) {
    yield [type.name, type];
    if (isEnumType(type)) {
      for (const value of type.getValues()) yield [`${type.name}.${value.name}`, value];
    } else if (isInputObjectType(type)) {
      for (const field of Object.values(type.getFields()))
        yield [`${type.name}.${field.name}`, field];
    } else if (isObjectType(type) || isInterfaceType(type)) {
      for (const field of Object.values(type.getFields())) {
        yield [`${type.name}.${field.name}`, field];
        yield* argumentsOf(`${type.name}.${field.name}`, field.args);
      }
    }
  }
}

function argumentsOf(owner: Coordinate, args: readonly GraphQLArgument[]): [Coordinate, Element][] {
  return args.map((arg) => [`${owner}(${arg.name}:)`, arg]);
}
