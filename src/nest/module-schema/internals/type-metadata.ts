import type { Type } from '@nestjs/common';
import {
  RESOLVER_PROPERTY_METADATA,
  RESOLVER_REFERENCE_METADATA,
  RESOLVER_TYPE_METADATA,
  TypeMetadataStorage,
} from '@nestjs/graphql';
import { MetadataScanner } from '@nestjs/core';
import { internalsMoved } from './builder-scope.js';

/** What Nest records of a field, whether declared on a class or by a `@ResolveField`. */
interface FieldMetadata {
  readonly name: string;
  readonly typeFn?: unknown;
  readonly directives?: readonly unknown[];
}

/** What Nest records of an `@ObjectType`. */
export interface ObjectMetadata {
  readonly target: Type;
  readonly properties: readonly FieldMetadata[];
}

interface FieldResolverMetadata extends Omit<FieldMetadata, 'name'> {
  readonly kind: 'internal' | 'external';
  readonly target: Type;
  readonly methodName: string;
  readonly typeOptions?: unknown;
  readonly objectTypeFn?: () => unknown;
}

interface Storage {
  readonly fieldResolvers?: readonly FieldResolverMetadata[];
  readonly metadataByTargetCollection?: {
    get(target: unknown): { readonly resolver?: { readonly typeFn?: () => unknown } };
  };
}

const storage = TypeMetadataStorage as unknown as Storage;

/** Whether a class has a `@ResolveReference` method. */
export function resolvesReferences(resolver: Type): boolean {
  return hasMethodWith(RESOLVER_REFERENCE_METADATA, resolver);
}

/** The class that a resolver adds fields to, if it adds any. */
export function findHost(resolver: Type): Type | undefined {
  if (!hostName(resolver)) return undefined;
  const { metadataByTargetCollection: collection } = storage;
  if (!collection) throw internalsMoved('TypeMetadataStorage.metadataByTargetCollection');

  let declaring: unknown = resolver;
  while (!Reflect.hasOwnMetadata(RESOLVER_TYPE_METADATA, declaring as Type)) {
    declaring = Object.getPrototypeOf(declaring);
  }
  return collection.get(declaring).resolver?.typeFn?.() as Type | undefined;
}

/** Refuses `@Resolver('Product')` where Nest would take the first of several such classes. */
export function checkHostIsClear(resolver: Type): void {
  const name = hostName(resolver);
  if (!name || findHost(resolver)) return;
  if (
    TypeMetadataStorage.getObjectTypesMetadata().filter((type) => type.name === name).length > 1
  ) {
    throw new Error(
      `${resolver.name} has @Resolver('${name}'), but several classes are called ${name}. ` +
        `Give it the class: @Resolver(() => ${name}).`,
    );
  }
}

/**
 * Leaves an object type only the `@ResolveField`s of `resolvers`. Version 13 writes every module's
 * into the class that they share; 14 keeps them apart, and has no `objectTypeFn`.
 */
export function createFieldFilter(
  resolvers: readonly Type[],
): (type: ObjectMetadata) => ObjectMetadata {
  // Read on first use, since Nest loads the metadata only as it builds.
  let byHost: Map<unknown, FieldResolverMetadata[]> | undefined;
  return (type) => {
    const handlers = (byHost ??= groupHandlersByHost()).get(type.target);
    return handlers ? withOwnFields(type, handlers, resolvers) : type;
  };
}

function groupHandlersByHost(): Map<unknown, FieldResolverMetadata[]> {
  if (!storage.fieldResolvers) throw internalsMoved('TypeMetadataStorage.fieldResolvers');
  const byHost = new Map<unknown, FieldResolverMetadata[]>();
  for (const handler of storage.fieldResolvers) {
    const host = handler.kind === 'external' && handler.objectTypeFn?.();
    if (host) byHost.set(host, [...(byHost.get(host) ?? []), handler]);
  }
  return byHost;
}

function withOwnFields(
  type: ObjectMetadata,
  handlers: readonly FieldResolverMetadata[],
  resolvers: readonly Type[],
): ObjectMetadata {
  const isOwn = ({ target }: FieldResolverMetadata): boolean =>
    resolvers.some((resolver) => resolver === target || resolver.prototype instanceof target);

  const properties = type.properties.flatMap((field): FieldMetadata[] => {
    const rivals = handlers.filter(({ methodName }) => methodName === field.name);
    const own = rivals.find(isOwn);
    if (rivals.some(({ typeFn }) => typeFn === field.typeFn)) {
      if (!own) return [];
      const replaced = { ...field, ...own, target: type.target, options: own.typeOptions };
      return [own.typeFn ? replaced : field];
    }
    // The class declares the field. Version 13 drops a handler's directives if it has its own.
    const borrowed = new Set(rivals.flatMap(({ directives = [] }) => directives));
    const declared = (field.directives ?? []).filter((directive) => !borrowed.has(directive));
    return [{ ...field, directives: [...declared, ...(own?.directives ?? [])] }];
  });
  return { ...type, properties };
}

function hostName(resolver: Type): string | undefined {
  const name = Reflect.getMetadata(RESOLVER_TYPE_METADATA, resolver) as string | undefined;
  if (!name) return undefined;
  const addsFields = hasMethodWith(RESOLVER_PROPERTY_METADATA, resolver);
  return addsFields || resolvesReferences(resolver) ? name : undefined;
}

function hasMethodWith(key: string, type: Type): boolean {
  const prototype = type.prototype as Record<string, object>;
  return new MetadataScanner()
    .getAllMethodNames(prototype)
    .some((method) => Reflect.hasMetadata(key, prototype[method]!));
}
