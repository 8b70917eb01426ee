import type { InjectionToken, Type } from '@nestjs/common';
import { ExternalContextCreator, HttpAdapterHost, ModuleRef } from '@nestjs/core';
import {
  AbstractGraphQLDriver,
  GRAPHQL_MODULE_OPTIONS,
  GraphQLFactory,
  GraphQLFederationFactory,
  GraphQLModule,
  GraphQLSchemaHost,
  SCALAR_NAME_METADATA,
  type GqlModuleOptions,
} from '@nestjs/graphql';
import { Kind, type DocumentNode, type GraphQLNamedType, type GraphQLSchema } from 'graphql';
import { loadPeer } from '../../../core/optional-peer.js';
import { renameDirective, type DirectiveNames } from '../../decorators/directive-text.js';
import { getParameterVisibility } from '../../decorators/visibility.decorator.js';
import type { ModuleSet, NestModule } from '../module-set.js';
import { SchemaOnlyDriver } from '../schema-only.driver.js';
import { BuilderScope } from './builder-scope.js';
import { DirectCalls, type CallbackExplorer } from './direct-calls.js';
import {
  checkHostIsClear,
  createFieldFilter,
  findHost,
  resolvesReferences,
  type ObjectMetadata,
} from './type-metadata.js';

/** An `@ObjectType` or `@InterfaceType` class, and what Nest made of it. */
export interface ClassType {
  readonly target: Type;
  readonly type: GraphQLNamedType;
  readonly isAbstract: boolean;
}

/** What a code-first location reaches from its resolvers. */
export interface Survey {
  /** Its types, with no resolvers bound. */
  readonly schema: GraphQLSchema;
  /** Every object and interface class in the process, reached or not. */
  readonly classes: readonly ClassType[];
  readonly resolvesReferences: boolean;
}

interface Explorer {
  getModules(): readonly Pick<NestModule, 'providers'>[];
  getAllCtors(): Type[];
}

interface Parameter {
  readonly kind: 'arg' | 'args';
  readonly name: string;
  readonly target: Type;
  readonly methodName: string;
  readonly index: number;
}

interface AstFactory {
  createDirectiveNode: (directive: { sdl: string }) => unknown;
  createArgNode(name: string, type: unknown, directives: { sdl: string }[]): unknown;
}

interface ArgsFactory {
  create: (
    parameters: readonly Parameter[],
    options: unknown,
  ) => Record<string, { type: unknown; astNode?: unknown }>;
}

/**
 * Runs a `GraphQLModule` of its own over some of the app's modules. Nest keeps type metadata for the
 * whole process, so its builders are narrowed here, on private instances: nothing shared is patched.
 */
export class ModuleBuilder {
  private readonly scope: BuilderScope;

  constructor(
    private readonly app: ModuleRef,
    private readonly modules: ModuleSet,
    private readonly options: GqlModuleOptions,
    private readonly directiveNames: DirectiveNames,
  ) {
    this.scope = new BuilderScope(app);
  }

  /** Builds the types alone. It calls none of the user's transforms, and writes no file. */
  async survey(): Promise<Survey> {
    type Builder = {
      build(file: true, options: GqlModuleOptions, resolvers: Type[]): Promise<GraphQLSchema>;
    };
    type Storage = Record<
      'getAllObjectTypeDefinitions' | 'getAllInterfaceDefinitions',
      () => ClassType[]
    >;
    const schema = await this.run((options) =>
      this.scope
        .internal<Builder>('GraphQLSchemaBuilder', 'build')
        .build(true, options, this.resolvers())
        // Also after a failure, which it explains better than Nest does.
        .finally(() => this.resolvers().forEach(checkHostIsClear)),
    );
    const storage = this.scope.internal<Storage>(
      'TypeDefinitionsStorage',
      'getAllObjectTypeDefinitions',
      'getAllInterfaceDefinitions',
    );
    return {
      schema,
      classes: [...storage.getAllObjectTypeDefinitions(), ...storage.getAllInterfaceDefinitions()],
      resolvesReferences: this.resolvers().some(resolvesReferences),
    };
  }

  /** Builds the schema that `ApolloDriver` would serve. */
  build(): Promise<GraphQLSchema> {
    return this.run((options) => this.scope.get(GraphQLFactory).generateSchema(options));
  }

  /** Builds the schema that `ApolloFederationDriver` would serve. */
  async buildSubgraph(): Promise<GraphQLSchema> {
    // Loaded here, because Nest would end the process if it were missing.
    const { buildSubgraphSchema } = await loadPeer(
      '@apollo/subgraph',
      'A Federation module',
      () => import('@apollo/subgraph'),
    );
    return this.run((options) =>
      this.scope
        .get(GraphQLFederationFactory)
        .generateSchema(options, ({ typeDefs, resolvers }) => {
          const module = {
            typeDefs: withoutTagDefinition(typeDefs),
            resolvers: resolvers as unknown,
          };
          return buildSubgraphSchema([module] as Parameters<typeof buildSubgraphSchema>[0]);
        }),
    );
  }

  private async run(
    generate: (options: GqlModuleOptions) => Promise<GraphQLSchema>,
  ): Promise<GraphQLSchema> {
    const { scope, app } = this;
    const driver = new SchemaOnlyDriver(generate);
    scope.set(GRAPHQL_MODULE_OPTIONS, this.options);
    scope.set(AbstractGraphQLDriver, driver);
    // With no HTTP adapter, GraphQLModule stops once it has the schema.
    scope.set(HttpAdapterHost, {});
    scope.set(ModuleRef, {
      get: (token: InjectionToken): unknown =>
        token === AbstractGraphQLDriver ? driver : app.get(token, { strict: false }),
    });

    const directCalls = new DirectCalls();
    scope.set(ExternalContextCreator, directCalls.watchCreator(scope.get(ExternalContextCreator)));
    directCalls.watchExplorer(
      scope.internal<CallbackExplorer>('ResolversExplorerService', 'explore'),
    );

    this.narrowProviders();
    this.narrowTypes();
    this.applyOwnDirectives();
    await scope.get(GraphQLModule).onModuleInit();

    const { schema } = scope.get(GraphQLSchemaHost);
    // A transform may wrap a resolver in ways that cannot be seen from outside.
    const { transformSchema, transformResolvers } = this.options as Record<string, unknown>;
    if (!transformSchema && !transformResolvers) directCalls.offerFor(schema);
    return schema;
  }

  private resolvers(): Type[] {
    return this.scope.internal<Explorer>('ResolversExplorerService', 'getAllCtors').getAllCtors();
  }

  /** Nest's `include` follows every import, so it would take in other locations' resolvers. */
  private narrowProviders(): void {
    const { scope, modules } = this;
    scope.internal<Explorer>('ResolversExplorerService', 'getModules').getModules = () =>
      modules.own;

    const scalars: NestModule['providers'] = new Map();
    for (const provider of modules.inSight.flatMap(({ providers }) => [...providers.values()])) {
      const type = (provider.instance as object | null | undefined)?.constructor;
      const name = type && (Reflect.getMetadata(SCALAR_NAME_METADATA, type) as string | undefined);
      if (name && !scalars.has(name)) scalars.set(name, provider);
    }
    scope.internal<Explorer>('ScalarsExplorerService', 'getModules').getModules = () => [
      { providers: scalars },
    ];
  }

  /** Nest adds each type that any class in the process refers to. Keep what resolvers reach. */
  private narrowTypes(): void {
    const resolvers = this.resolvers();
    this.scope.internal<{ getAll(): Type[] }>('OrphanedReferenceRegistry', 'getAll').getAll = () =>
      resolvers.flatMap((resolver) => findHost(resolver) ?? []);

    type Factory = { create: (type: ObjectMetadata, options: unknown) => unknown };
    const objects = this.scope.internal<Factory>('ObjectTypeDefinitionFactory', 'create');
    const create = objects.create.bind(objects);
    const withOwnFields = createFieldFilter(resolvers);
    objects.create = (type, options) => create(withOwnFields(type), options);
  }

  private applyOwnDirectives(): void {
    const ast = this.scope.internal<AstFactory>(
      'AstDefinitionNodeFactory',
      'createDirectiveNode',
      'createArgNode',
    );
    const createNode = ast.createDirectiveNode.bind(ast);
    ast.createDirectiveNode = ({ sdl }) =>
      createNode({ sdl: renameDirective(sdl, this.directiveNames) });

    const args = this.scope.internal<ArgsFactory>('ArgsFactory', 'create');
    const createArgs = args.create.bind(args);
    args.create = (parameters, options) => {
      const configs = createArgs(parameters, options);
      for (const { kind, name, target, methodName, index } of parameters) {
        const sdl = getParameterVisibility(target.prototype as object, methodName, index);
        if (!sdl) continue;
        if (kind === 'args') {
          throw new Error(
            `${target.name}.${methodName} has @Visibility on a whole @ArgsType. ` +
              `Put it on the fields of that class.`,
          );
        }
        configs[name]!.astNode = ast.createArgNode(name, configs[name]!.type, [{ sdl }]);
      }
      return configs;
    };
  }
}

/** Version 13 defines `@tag` in a way that Federation 1 refuses. Apollo has a definition of its own. */
function withoutTagDefinition(document: DocumentNode): DocumentNode {
  const definitions = document.definitions.filter(
    (node) => node.kind !== Kind.DIRECTIVE_DEFINITION || node.name.value !== 'tag',
  );
  return { ...document, definitions };
}
