import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';

/** A module in the running app. */
export type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;

/** The modules that one location's schema is built from. */
export interface ModuleSet {
  /** Those whose resolvers belong to the location. */
  readonly own: readonly NestModule[];
  /** Those whose scalars it may use, nearest first. */
  readonly inSight: readonly NestModule[];
}

/**
 * Finds a location's modules: `roots` and what they import, up to global modules and `borders`,
 * which are other locations. With no roots, it is every module that no other location has.
 */
export function findModuleSet(
  container: ModulesContainer,
  roots: readonly Type[],
  borders: ReadonlySet<Type>,
): ModuleSet {
  const all = [...container.values()];
  const isForeign = ({ metatype }: NestModule): boolean =>
    borders.has(metatype) && !roots.includes(metatype);
  const isInside = (module: NestModule): boolean => !module.isGlobal && !isForeign(module);

  const taken = followImports(all.filter(isForeign), (module) => !module.isGlobal);
  const free = all.filter((module) => !taken.has(module));
  const start = roots.length > 0 ? all.filter(({ metatype }) => roots.includes(metatype)) : free;
  const own = followImports(start, isInside);
  const imported = followImports([...own], () => true);
  return { own: [...own], inSight: [...new Set([...imported, ...free])] };
}

function followImports(
  start: readonly NestModule[],
  enters: (module: NestModule) => boolean,
): Set<NestModule> {
  const found = new Set(start);
  for (const module of found) {
    for (const imported of module.imports) if (enters(imported)) found.add(imported);
  }
  return found;
}
