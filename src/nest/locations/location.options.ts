import type { DynamicModule, ForwardReference, Type } from '@nestjs/common';
import type { BuildSchemaOptions, GqlModuleOptions } from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import type { StitchConfig } from '../../core/composition/options.js';
import type { Executable } from '../../core/executables/executable.js';
import type { HttpExecutableOptions } from '../../core/executables/remote/http-executable.js';
import type { FactoryOf } from '../injected.js';
import type { FederationSetting } from '../module-schema/subgraph.js';

/** The options of `GraphQLModule` that shape a schema. */
export const NEST_SCHEMA_OPTIONS = [
  'autoSchemaFile',
  'buildSchemaOptions',
  'fieldResolverEnhancers',
  'inheritResolversFromInterfaces',
  'metadata',
  'resolvers',
  'resolverValidationOptions',
  'sortSchema',
  'transformAutoSchemaFile',
  'transformResolvers',
  'transformSchema',
  'typeDefs',
  'typePaths',
] as const;

/** How a schema is built from resolvers. Those shared with `GraphQLModule` mean what they do there. */
export interface SchemaBuildOptions extends Pick<
  GqlModuleOptions,
  (typeof NEST_SCHEMA_OPTIONS)[number]
> {
  /** Types to include though no field returns them, such as implementers of a shared interface. */
  readonly orphanedTypes?: BuildSchemaOptions['orphanedTypes'];
  /** Builds a Federation subgraph of this version. Default: detected, in a code-first module. */
  readonly federation?: FederationSetting | false;
}

/** What every kind of location may have. */
export interface CommonLocationOptions {
  /** Lookups, for a schema that does not mark them with `@stitch`. */
  readonly stitch?: readonly StitchConfig[];
}

/** A location made of the resolvers in one Nest module, and in the modules that it imports. */
export interface ModuleLocation extends CommonLocationOptions, SchemaBuildOptions {
  /** The module. The app must import it too. */
  readonly module: Type | DynamicModule | ForwardReference;
  /** Imported modules whose resolvers are not this location's. Other locations never are. */
  readonly exclude?: readonly Type[];
}

/** A location made of the schema that the app's `GraphQLModule` is set up to build. */
export interface AdoptedLocation extends CommonLocationOptions, SchemaBuildOptions {
  /** Takes the `GraphQLModule`'s options, and the resolvers that no other location has. */
  readonly graphqlModule: true;
}

/** A location that answers over HTTP. */
export interface RemoteLocation extends CommonLocationOptions, HttpExecutableOptions {
  /** Its schema, as SDL. Default: fetched from the service. */
  readonly schema?: string | GraphQLSchema;
  /** A file that holds its schema, as SDL. */
  readonly schemaFile?: string;
  /** Lets the app start while its schema cannot be fetched. It joins later. Default: `false`. */
  readonly optional?: boolean;
}

/** A location that is given its schema. */
export interface SchemaLocation extends CommonLocationOptions {
  /** An executable schema, or SDL if there is an `executable`. */
  readonly schema: GraphQLSchema | string;
  /** Answers the location's operations. Default: `schema`. */
  readonly executable?: Executable;
}

/** One location: the value of the provider `getLocationToken(name)`. */
export type LocationOptions = ModuleLocation | AdoptedLocation | RemoteLocation | SchemaLocation;

/** Locations by name, each given as it is or made by a factory. */
export type Locations = Readonly<Record<string, LocationOptions | FactoryOf<LocationOptions>>>;
