import {
  GraphQLDirective,
  GraphQLEnumType,
  GraphQLInputObjectType,
  GraphQLInterfaceType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLUnionType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isListType,
  isNonNullType,
  isObjectType,
  isSpecifiedDirective,
  isUnionType,
  type GraphQLArgumentConfig,
  type GraphQLFieldConfigArgumentMap,
  type GraphQLFieldConfigMap,
  type GraphQLNamedType,
  type GraphQLType,
} from 'graphql';
import { defaultValueOf, type Defaulted } from '../default-value.js';
import type { Coordinate } from '../model.js';
import type { Concealed } from './concealed.js';
import { visibleDefault } from './visible-default.js';

type Fields = GraphQLFieldConfigMap<unknown, unknown>;
type Input = Defaulted & Pick<GraphQLArgumentConfig, 'type' | 'astNode'>;

/** Copies a schema without its concealed elements. AST nodes and extensions are shared. */
export function filterSchema(schema: GraphQLSchema, concealed: Concealed): GraphQLSchema {
  const config = schema.toConfig();
  const copies = new Map(
    config.types
      .filter((type) => !isIntrospectionType(type) && isVisible(type))
      .map((type) => [type.name, copyType(type)]),
  );
  return new GraphQLSchema({
    ...config,
    query: root(config.query),
    mutation: root(config.mutation),
    subscription: root(config.subscription),
    types: [...copies.values()],
    directives: config.directives
      .filter(({ name }) => !concealed.has(`@${name}`))
      .map(copyDirective),
    assumeValid: false,
  });

  function isVisible(type: GraphQLNamedType): boolean {
    return !concealed.has(type.name);
  }

  function root(type: GraphQLObjectType | null | undefined): GraphQLObjectType | undefined {
    return type && isVisible(type) ? relink(type) : undefined;
  }

  function relink<T extends GraphQLType>(type: T): T {
    if (isListType(type)) return new GraphQLList(relink(type.ofType)) as T;
    if (isNonNullType(type)) return new GraphQLNonNull(relink(type.ofType)) as T;
    return (copies.get((type as GraphQLNamedType).name) ?? type) as T;
  }

  function copyMembers<T>(
    members: Readonly<Record<string, T>>,
    coordinateOf: (name: string) => Coordinate,
    copy: (member: T, coordinate: Coordinate) => T,
  ): Record<string, T> {
    const visible = Object.entries(members).filter(([name]) => !concealed.has(coordinateOf(name)));
    return Object.fromEntries(
      visible.map(([name, item]) => [name, copy(item, coordinateOf(name))]),
    );
  }

  function copyInput<T extends Input>(input: T): T {
    const value = defaultValueOf(input);
    const shown = visibleDefault(value, input.type, concealed);
    const copy = { ...input, type: relink(input.type) };
    if (shown === value) return copy;
    const astNode = input.astNode && { ...input.astNode, defaultValue: undefined };
    return { ...copy, astNode, defaultValue: shown, default: undefined };
  }

  function copyArguments(
    owner: Coordinate,
    args: GraphQLFieldConfigArgumentMap = {},
  ): GraphQLFieldConfigArgumentMap {
    return copyMembers(args, (name) => `${owner}(${name}:)`, copyInput);
  }

  function copyDirective(directive: GraphQLDirective): GraphQLDirective {
    if (isSpecifiedDirective(directive)) return directive;
    const own = directive.toConfig();
    return new GraphQLDirective({ ...own, args: copyArguments(`@${own.name}`, own.args) });
  }

  function copyOutputParts(own: {
    name: string;
    fields: Fields;
    interfaces: readonly GraphQLInterfaceType[];
  }): { fields: () => Fields; interfaces: () => GraphQLInterfaceType[] } {
    return {
      interfaces: () => own.interfaces.filter(isVisible).map(relink),
      fields: () =>
        copyMembers(
          own.fields,
          (name) => `${own.name}.${name}`,
          (field, coordinate) => ({
            ...field,
            type: relink(field.type),
            args: copyArguments(coordinate, field.args),
          }),
        ),
    };
  }

  function copyType(type: GraphQLNamedType): GraphQLNamedType {
    const member = (name: string): Coordinate => `${type.name}.${name}`;

    if (isObjectType(type)) {
      const own = type.toConfig();
      return new GraphQLObjectType({ ...own, ...copyOutputParts(own) });
    }
    if (isInterfaceType(type)) {
      const own = type.toConfig();
      return new GraphQLInterfaceType({ ...own, ...copyOutputParts(own) });
    }
    if (isUnionType(type)) {
      const own = type.toConfig();
      return new GraphQLUnionType({ ...own, types: () => own.types.filter(isVisible).map(relink) });
    }
    if (isEnumType(type)) {
      const own = type.toConfig();
      return new GraphQLEnumType({ ...own, values: copyMembers(own.values, member, (v) => v) });
    }
    if (isInputObjectType(type)) {
      const own = type.toConfig();
      return new GraphQLInputObjectType({
        ...own,
        fields: () => copyMembers(own.fields, member, copyInput),
      });
    }
    return type;
  }
}
