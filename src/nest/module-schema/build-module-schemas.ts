import type { Type } from '@nestjs/common';
import { ModulesContainer, type ModuleRef } from '@nestjs/core';
import type { GqlModuleOptions } from '@nestjs/graphql';
import { GraphQLSchema, validateSchema } from 'graphql';
import type { DirectiveNames } from '../decorators/directive-text.js';
import { LocationError } from '../locations/location-error.js';
import type { SchemaBuildOptions } from '../locations/location.options.js';
import { findImplementers } from './implementers.js';
import { ModuleBuilder, type Survey } from './internals/module-builder.js';
import { findModuleSet } from './module-set.js';
import { defineOwnDirectives, detectFederation, readSubgraphSdl } from './subgraph.js';

/** One location to build. */
export interface ModuleSource {
  readonly name: string;
  /** Where its resolvers are. With none, they are all that no other location has. */
  readonly roots: readonly Type[];
  /** Modules at which to stop following imports. */
  readonly borders: ReadonlySet<Type>;
  readonly options: SchemaBuildOptions;
}

/** A built location. */
export interface ModuleSchema {
  /** What to compose. */
  readonly schema: GraphQLSchema | string;
  readonly executable: GraphQLSchema;
}

/**
 * Builds one schema for each source, with nothing of the others in it. Code-first sources are
 * surveyed first: what each reaches decides who gets an interface's implementers, and which are
 * Federation subgraphs.
 */
export async function buildModuleSchemas(
  sources: readonly ModuleSource[],
  app: ModuleRef,
  names: DirectiveNames,
): Promise<Map<string, ModuleSchema>> {
  const container = app.get(ModulesContainer, { strict: false });
  const builderFor = (
    { roots, borders }: ModuleSource,
    options: SchemaBuildOptions,
  ): ModuleBuilder => {
    const modules = findModuleSet(container, roots, borders);
    const include = modules.inSight.map(({ metatype }) => metatype);
    return new ModuleBuilder(app, modules, { ...toNestOptions(options), include }, names);
  };

  const surveys = new Map<ModuleSource, Survey>();
  for (const source of sources.filter(({ options }) => isCodeFirst(options))) {
    surveys.set(source, await naming(source, () => builderFor(source, source.options).survey()));
  }

  const schemas = new Map<string, ModuleSchema>();
  for (const source of sources) {
    const survey = surveys.get(source);
    const others = [...surveys.values()].filter((other) => other !== survey);
    const schema = await naming(source, () => {
      const options = survey ? complete(source.options, survey, others, names) : source.options;
      return build(builderFor(source, options), options);
    });
    schemas.set(source.name, schema);
  }
  return schemas;
}

function isCodeFirst({
  autoSchemaFile,
  typeDefs,
  typePaths,
  schema,
}: SchemaBuildOptions & Pick<GqlModuleOptions, 'schema'>): boolean {
  return Boolean(autoSchemaFile) || !(typeDefs ?? typePaths ?? schema);
}

/** Adds to a location's options what its survey found. */
function complete(
  options: SchemaBuildOptions,
  survey: Survey,
  others: readonly Survey[],
  names: DirectiveNames,
): SchemaBuildOptions {
  const { schema } = survey;
  if (!schema.getQueryType() && !schema.getMutationType() && !schema.getSubscriptionType()) {
    if (!survey.resolvesReferences && !detectFederation(survey)) {
      throw new Error(
        'it has no @Query, @Mutation or @Subscription. List its resolvers in the providers of its module. ' +
          'One that only adds fields to a type needs a lookup: a @Query that returns the type, with @Stitch.',
      );
    }
  }

  const { autoSchemaFile, buildSchemaOptions, orphanedTypes = [] } = options;
  const stated = typeof autoSchemaFile === 'object' ? autoSchemaFile.federation : undefined;
  const federation = options.federation ?? stated ?? detectFederation(survey);
  const directives = [
    ...(buildSchemaOptions?.directives ?? []),
    ...(federation ? defineOwnDirectives(schema, names) : []),
  ];
  return {
    ...options,
    federation,
    orphanedTypes: [...orphanedTypes, ...findImplementers(survey, others)],
    buildSchemaOptions: { ...buildSchemaOptions, directives },
  };
}

function toNestOptions(options: SchemaBuildOptions): GqlModuleOptions {
  const { federation, orphanedTypes = [], autoSchemaFile, buildSchemaOptions, ...rest } = options;
  const path = typeof autoSchemaFile === 'object' ? autoSchemaFile.path : autoSchemaFile;
  const file = typeof path === 'string' ? path : undefined;
  return {
    ...rest,
    autoSchemaFile:
      isCodeFirst(options) && (federation ? { path: file, federation } : (file ?? true)),
    buildSchemaOptions: {
      ...buildSchemaOptions,
      orphanedTypes: [...(buildSchemaOptions?.orphanedTypes ?? []), ...orphanedTypes],
      // Nest's check wants a query in every schema. `checked` makes the others.
      skipCheck: true,
    },
  };
}

async function build(builder: ModuleBuilder, options: SchemaBuildOptions): Promise<ModuleSchema> {
  if (options.federation) {
    const executable = await builder.buildSubgraph();
    return { schema: await readSubgraphSdl(executable), executable };
  }
  const schema = checked(await builder.build());
  return { schema, executable: schema };
}

/** The schema, if it is valid but for having no query, which a location need not have. */
function checked(schema: GraphQLSchema): GraphQLSchema {
  const faults = validateSchema(schema)
    .map(({ message }) => message)
    .filter((message) => !message.startsWith('Query root type must be provided'));
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return schema.getQueryType()
    ? schema
    : new GraphQLSchema({ ...schema.toConfig(), assumeValid: true });
}

async function naming<T>({ name }: ModuleSource, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw LocationError.from(name, 'cannot be built', cause);
  }
}
