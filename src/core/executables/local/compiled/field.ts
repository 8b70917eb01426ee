import {
  defaultFieldResolver,
  getNamedType,
  isAbstractType,
  isObjectType,
  type FieldNode,
  type GraphQLError,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
} from 'graphql';
import { quickest, type Resolver } from '../shortcuts.js';
import { compileArguments, type ArgumentsOf } from './arguments.js';
import { Position } from './position.js';
import type { Path, Run, Scope, Select } from './run.js';

/** One selected field of one type. */
export class Field {
  /** Whether its value is its object's property of the same name, with no arguments to check. */
  readonly isProperty: boolean;
  readonly resolve: Resolver;
  readonly #argumentsOf: ArgumentsOf;
  readonly #position: Position;
  /** Whether `resolveType` or `isTypeOf` will be given the field's `info`. */
  readonly #checksType: boolean;

  constructor(
    readonly scope: Scope,
    readonly parentType: GraphQLObjectType,
    readonly definition: GraphQLField<unknown, unknown>,
    readonly responseName: string,
    readonly nodes: readonly [FieldNode, ...FieldNode[]],
    /** Compiles the field's own selections, for one of the types that it can return. */
    readonly selectOn: (type: GraphQLObjectType) => Select,
  ) {
    const type = getNamedType(definition.type);
    this.isProperty = !definition.resolve && definition.args.length === 0;
    this.resolve = quickest(definition.resolve ?? defaultFieldResolver);
    this.#argumentsOf = compileArguments(definition, nodes[0]);
    this.#position = new Position(this, definition.type);
    this.#checksType = isAbstractType(type) || (isObjectType(type) && Boolean(type.isTypeOf));
  }

  /** Resolves the field on an object, and completes its value. */
  execute(run: Run, source: unknown, parent: Path | undefined): unknown {
    const path = this.#path(parent);
    const info = this.#info(run, path);
    const { resolve } = this;
    let value: unknown;
    try {
      value = resolve(source, this.#argumentsOf(run.variables), run.context, info);
    } catch (error) {
      return this.#position.fail(run, error, path);
    }
    return this.#position.settle(run, value, path, info);
  }

  /** Completes a property that has been read already. A method is still to be called. */
  finish(run: Run, source: unknown, property: unknown, parent: Path | undefined): unknown {
    if (typeof property === 'function') return this.execute(run, source, parent);
    const path = this.#path(parent);
    const info = this.#checksType ? this.#info(run, path) : undefined;
    return this.#position.settle(run, property, path, info);
  }

  /** Completes what its resolver has returned, or thrown. */
  settle(run: Run, value: unknown, info: GraphQLResolveInfo): unknown {
    return this.#position.settle(run, value, info.path, info);
  }

  /** What a getter or a resolver threw, as this field's error. */
  locate(error: unknown, parent: Path | undefined): GraphQLError {
    return this.#position.locate(error, this.#path(parent));
  }

  /** Such as `Product.price`. */
  get coordinate(): string {
    return `${this.parentType.name}.${this.definition.name}`;
  }

  #path(prev: Path | undefined): Path {
    return { prev, key: this.responseName, typename: this.parentType.name };
  }

  #info(run: Run, path: Path): GraphQLResolveInfo {
    return {
      fieldName: this.definition.name,
      fieldNodes: this.nodes,
      returnType: this.definition.type,
      parentType: this.parentType,
      path,
      schema: this.scope.schema,
      fragments: this.scope.fragments,
      rootValue: undefined,
      operation: this.scope.operation,
      variableValues: run.variables,
    };
  }
}
