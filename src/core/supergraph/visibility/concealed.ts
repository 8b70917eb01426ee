import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  isScalarType,
  isUnionType,
  type GraphQLArgument,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
} from 'graphql';
import type { Coordinate, SupergraphModel } from '../model.js';

/** The elements that do not exist for a request. Those inside one may or may not be listed. */
export type Concealed = ReadonlySet<Coordinate>;

/** Finds what a profile does not see: what is marked so, and all that cannot stand without it. */
export function findConcealed(model: SupergraphModel, profile: string | undefined): Concealed {
  const { schema, visibility } = model;
  const concealed = new Set(visibility.hidden);
  for (const [coordinate, profiles] of visibility.restricted) {
    if (profile !== undefined && !profiles.includes(profile)) concealed.add(coordinate);
  }
  if (concealed.size === 0) return concealed;

  const types = Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type));
  for (let before = 0; before < concealed.size;) {
    before = concealed.size;
    for (const type of types) concealDependents(type, concealed);
  }
  for (const { name, args } of schema.getDirectives())
    concealArguments(`@${name}`, args, concealed);

  // A type that nothing used in the first place was put there on purpose.
  const everUsed = findUsedTypes(schema, [], new Set());
  const orphans = types.filter((type) => !everUsed.has(type));
  const used = findUsedTypes(schema, orphans, concealed);
  for (const type of types) if (!used.has(type)) concealed.add(type.name);
  return concealed;
}

function concealDependents(type: GraphQLNamedType, concealed: Set<Coordinate>): void {
  if (isScalarType(type) || concealed.has(type.name)) return;
  let members: Coordinate[];
  if (isUnionType(type)) {
    members = type.getTypes().map(({ name }) => name);
  } else if (isEnumType(type)) {
    members = type.getValues().map(({ name }) => `${type.name}.${name}`);
  } else {
    members = fieldsOf(type).map((field) => {
      const coordinate = `${type.name}.${field.name}`;
      if (concealed.has(getNamedType(field.type).name)) concealed.add(coordinate);
      concealArguments(coordinate, field.args ?? [], concealed);
      return coordinate;
    });
  }
  if (members.every((member) => concealed.has(member))) concealed.add(type.name);
}

function concealArguments(
  owner: Coordinate,
  args: readonly GraphQLArgument[],
  concealed: Set<Coordinate>,
): void {
  for (const { name, type } of args) {
    if (concealed.has(getNamedType(type).name)) concealed.add(`${owner}(${name}:)`);
  }
}

function findUsedTypes(
  schema: GraphQLSchema,
  orphans: readonly GraphQLNamedType[],
  concealed: Concealed,
): Set<GraphQLNamedType> {
  const used = new Set<GraphQLNamedType>();
  const use = (type: GraphQLType | null | undefined): void => {
    const named = getNamedType(type);
    if (named && !concealed.has(named.name)) used.add(named);
  };
  const useArguments = (owner: Coordinate, args: readonly GraphQLArgument[] = []): void => {
    for (const { name, type } of args) if (!concealed.has(`${owner}(${name}:)`)) use(type);
  };

  [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].forEach(use);
  orphans.forEach(use);
  for (const { name, args } of schema.getDirectives()) {
    if (!concealed.has(`@${name}`)) useArguments(`@${name}`, args);
  }

  const returned = new Set<GraphQLNamedType>();
  // A set's iterator also visits what is added on the way.
  for (const type of used) {
    if (isUnionType(type)) type.getTypes().forEach(use);
    if (isObjectType(type) || isInterfaceType(type)) type.getInterfaces().forEach(use);
    for (const field of fieldsOf(type)) {
      const coordinate = `${type.name}.${field.name}`;
      if (concealed.has(coordinate)) continue;
      const result = getNamedType(field.type);
      use(result);
      useArguments(coordinate, field.args);
      if (!isInterfaceType(result) || returned.has(result)) continue;
      returned.add(result);
      schema.getPossibleTypes(result).forEach(use);
    }
  }
  return used;
}

interface Field {
  readonly name: string;
  readonly type: GraphQLType;
  readonly args?: readonly GraphQLArgument[];
}

function fieldsOf(type: GraphQLNamedType): Field[] {
  const hasFields = isObjectType(type) || isInterfaceType(type) || isInputObjectType(type);
  return hasFields ? Object.values<Field>(type.getFields()) : [];
}
