import type { InjectionToken, Type } from '@nestjs/common';
import type { ModuleRef } from '@nestjs/core';
import { GraphQLModule, GraphQLSchemaBuilderModule } from '@nestjs/graphql';

/** The error for when @nestjs/graphql is not built as this folder expects. */
export function internalsMoved(missing: string): Error {
  return new Error(
    `nestjs-stitching cannot build a schema from a module with this version of @nestjs/graphql: ` +
      `${missing} is gone. Install a version in its peer range, or update nestjs-stitching.`,
  );
}

/**
 * A private set of the providers that `GraphQLModule` builds a schema with. They keep state that the
 * schema's unions and interfaces need at query time, so no two locations can share them.
 */
export class BuilderScope {
  private readonly classes = [GraphQLModule, GraphQLSchemaBuilderModule]
    .flatMap((module) => (Reflect.getMetadata('providers', module) ?? []) as Type[])
    .concat(GraphQLModule);
  private readonly instances = new Map<InjectionToken, unknown>();

  constructor(private readonly app: ModuleRef) {}

  /** Uses `value` wherever `token` is asked for from now on. */
  set(token: InjectionToken, value: unknown): void {
    this.instances.set(token, value);
  }

  /** This scope's own instance of a builder class, or else the app's provider. */
  get<T>(token: InjectionToken<T>): T {
    if (!this.instances.has(token)) {
      const own = this.classes.find((type) => type === token);
      this.set(token, own ? this.construct(own) : this.app.get(token, { strict: false }));
    }
    return this.instances.get(token) as T;
  }

  /** An instance of a class that @nestjs/graphql does not export, checked to have `methods`. */
  internal<T>(className: string, ...methods: (keyof T & string)[]): T {
    const type = this.classes.find(({ name }) => name === className);
    if (!type) throw internalsMoved(className);
    const instance = this.get<T>(type);
    const missing = methods.find((method) => typeof instance[method] !== 'function');
    if (missing) throw internalsMoved(`${className}.${missing}`);
    return instance;
  }

  private construct(type: Type): unknown {
    const read = <T>(key: string): T[] => (Reflect.getMetadata(key, type) ?? []) as T[];
    const tokens = [...read<InjectionToken>('design:paramtypes')];
    const injected = read<{ index: number; param: InjectionToken }>('self:paramtypes');
    for (const { index, param } of injected) tokens[index] = param;
    return new type(...tokens.map((token) => this.get<unknown>(token)));
  }
}
