import type {
  FactoryProvider,
  InjectionToken,
  OptionalFactoryDependency,
  Type,
} from '@nestjs/common';
import type { ModuleRef } from '@nestjs/core';
import { UnknownElementException } from '@nestjs/core/errors/exceptions/unknown-element.exception.js';

/** Makes a value from other providers. */
export interface FactoryOf<T> {
  /** The providers that `useFactory` receives. */
  readonly inject?: readonly (InjectionToken | OptionalFactoryDependency)[];
  /** Returns the value, or a promise of it. */
  readonly useFactory: FactoryProvider<T>['useFactory'];
}

/** A value from dependency injection: a class, an instance, or a provider without its token. */
export type Injected<T> =
  | T
  | Type<T>
  | { readonly useClass: Type<T> }
  | { readonly useExisting: InjectionToken }
  | { readonly useValue: T }
  | FactoryOf<T>;

/** The class that must be a provider for `form` to have lifecycle hooks and to be overridden. */
export function classOf(form: unknown): Type | undefined {
  if (typeof form === 'function') return form.prototype ? (form as Type) : undefined;
  return (form as { useClass?: Type } | null | undefined)?.useClass;
}

/** Finds or makes the value that `form` stands for. Call it once every provider exists. */
export async function resolveInjected<T>(form: Injected<T>, moduleRef: ModuleRef): Promise<T> {
  const type = classOf(form) as Type<T> | undefined;
  if (type) return findProvider<T>(type, moduleRef) ?? moduleRef.create(type);
  if (typeof form !== 'object' || form === null) return form as T;
  if ('useValue' in form) return form.useValue;
  if ('useExisting' in form) return getDependency(form.useExisting, moduleRef) as T;
  if ('useFactory' in form) {
    return form.useFactory(...(form.inject ?? []).map((each) => getDependency(each, moduleRef)));
  }
  return form as T;
}

/** Resolves the option that names a store, and checks that it is one. */
export async function resolveStore<T>(
  option: string,
  form: Injected<T>,
  moduleRef: ModuleRef,
): Promise<T> {
  return withMethods(option, await resolveInjected(form, moduleRef), ['get', 'set']);
}

/** Returns what an option resolved to, or says which method it lacks. */
export function withMethods<T>(option: string, value: T, methods: readonly string[]): T {
  const found = value as Record<string, unknown> | null | undefined;
  const missing = methods.find((method) => typeof found?.[method] !== 'function');
  if (missing) {
    throw new TypeError(
      `The option "${option}" has no method ${missing}(). Give a class or an instance that has it, or { useExisting | useFactory | useValue }.`,
    );
  }
  return value;
}

/** The provider with this token, from the given module or else from any, if there is one. */
export function findProvider<T>(
  token: InjectionToken,
  moduleRef: Pick<ModuleRef, 'get'>,
): T | undefined {
  for (const strict of [true, false]) {
    try {
      return moduleRef.get<T>(token, { strict });
    } catch (error) {
      if (!(error instanceof UnknownElementException)) throw error;
    }
  }
  return undefined;
}

function getDependency(
  dependency: InjectionToken | OptionalFactoryDependency,
  moduleRef: ModuleRef,
): unknown {
  const { token, optional } =
    typeof dependency === 'object' ? dependency : { token: dependency, optional: false };
  const found = findProvider(token, moduleRef);
  return found !== undefined || optional ? found : moduleRef.get(token, { strict: false });
}
