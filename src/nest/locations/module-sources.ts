import type { Type } from '@nestjs/common';
import { ModulesContainer, type ModuleRef } from '@nestjs/core';
import { GRAPHQL_MODULE_OPTIONS, type GqlModuleOptions } from '@nestjs/graphql';
import { findProvider } from '../injected.js';
import type { ModuleSource } from '../module-schema/build-module-schemas.js';
import { LocationError } from './location-error.js';
import { isModuleLocation, moduleOf, type FoundLocations } from './location-registry.js';
import {
  NEST_SCHEMA_OPTIONS,
  type AdoptedLocation,
  type ModuleLocation,
  type SchemaBuildOptions,
} from './location.options.js';

/** The locations whose schemas are built from the app's own resolvers. */
export function findModuleSources(
  { locations, modules }: FoundLocations,
  app: ModuleRef,
): ModuleSource[] {
  return [...locations].flatMap(([name, location]) => {
    if (isModuleLocation(location)) return fromModule(name, location, modules, app);
    return 'graphqlModule' in location ? fromGraphQLModule(name, location, modules, app) : [];
  });
}

function fromModule(
  name: string,
  location: ModuleLocation,
  borders: ReadonlySet<Type>,
  app: ModuleRef,
): ModuleSource {
  const root = moduleOf(location);
  if (typeof root !== 'function') {
    throw new LocationError(name, 'has a "module" that is not a module. Give it the class.');
  }
  const imported = [...app.get(ModulesContainer, { strict: false }).values()];
  if (!imported.some(({ metatype }) => metatype === root)) {
    throw new LocationError(
      name,
      `is the module ${root.name}, which was never imported. Add ${root.name} to the imports of your app's module.`,
    );
  }
  return {
    name,
    roots: [root],
    borders: new Set([...borders, ...(location.exclude ?? [])]),
    options: pickBuildOptions(location),
  };
}

function fromGraphQLModule(
  name: string,
  location: AdoptedLocation,
  borders: ReadonlySet<Type>,
  app: ModuleRef,
): ModuleSource {
  const adopted = findProvider<GqlModuleOptions>(GRAPHQL_MODULE_OPTIONS, app);
  if (!adopted) {
    throw new LocationError(
      name,
      'has "graphqlModule: true", but the app imports no GraphQLModule.forRoot(). Import it, or give the location a "module".',
    );
  }
  const isSubgraph = /Federation/.test(adopted.driver?.name ?? '');
  const { autoSchemaFile: file } = adopted;
  const version = (typeof file === 'object' ? file.federation : undefined) ?? 1;
  return {
    name,
    roots: (adopted.include ?? []) as Type[],
    borders,
    options: {
      ...(adopted.schema && { schema: adopted.schema }),
      ...(isSubgraph && { federation: version }),
      ...pickBuildOptions(adopted),
      ...pickBuildOptions(location),
    },
  };
}

function pickBuildOptions(options: SchemaBuildOptions): SchemaBuildOptions {
  const names = [...NEST_SCHEMA_OPTIONS, 'orphanedTypes', 'federation'] as const;
  return Object.fromEntries(
    names.filter((name) => options[name] !== undefined).map((name) => [name, options[name]]),
  );
}
