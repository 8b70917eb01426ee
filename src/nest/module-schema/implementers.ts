import type { Type } from '@nestjs/common';
import { isInterfaceType, isObjectType, type GraphQLNamedType } from 'graphql';
import type { ClassType, Survey } from './internals/module-builder.js';

/**
 * The classes that a location can return only through an interface, and that are clearly its own.
 * Where other locations use the same interface class, nothing says whose an implementer is.
 */
export function findImplementers(survey: Survey, others: readonly Survey[]): Type[] {
  if (!Object.values(survey.schema.getTypeMap()).some(isInterfaceType)) return [];

  const elsewhere = new Set(others.flatMap(reachedClasses).map(({ target }) => target));
  const ownInterfaces = new Set<GraphQLNamedType>(
    reachedClasses(survey)
      .filter(({ target, type }) => isInterfaceType(type) && !elsewhere.has(target))
      .map(({ type }) => type),
  );
  return survey.classes
    .filter(({ type, isAbstract }) => !isAbstract && !survey.schema.getType(type.name))
    .filter(
      ({ type }) => isObjectType(type) && type.getInterfaces().some((i) => ownInterfaces.has(i)),
    )
    .map(({ target }) => target);
}

function reachedClasses({ schema, classes }: Survey): ClassType[] {
  return classes.filter(({ type }) => schema.getType(type.name) === type);
}
