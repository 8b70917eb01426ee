import { Injectable, type DynamicModule, type ForwardReference, type Type } from '@nestjs/common';
import { ModuleRef, ModulesContainer } from '@nestjs/core';
import { findProvider, resolveInjected } from '../injected.js';
import { DECLARED_LOCATIONS, getLocationToken } from '../tokens.js';
import { checkIsLocationMap, checkLocation } from './check-location.js';
import { LocationError } from './location-error.js';
import type { LocationOptions, Locations, ModuleLocation } from './location.options.js';

type Declaration = readonly [name: string, location: Locations[string]];

/** The app's locations. */
export interface FoundLocations {
  readonly locations: ReadonlyMap<string, LocationOptions>;
  /** The modules declared as locations, also those that a test has swapped for something else. */
  readonly modules: ReadonlySet<Type>;
}

/** Gathers the locations of `forRoot`, `forRootAsync` and every `forFeature`. */
@Injectable()
export class LocationRegistry {
  private readonly fallbacks: Declaration[] = [];

  constructor(
    private readonly container: ModulesContainer,
    private readonly moduleRef: ModuleRef,
  ) {}

  /** Adopts the `GraphQLModule`'s schema under `name`, unless a declared location adopts it. */
  adoptByDefault(name: string): void {
    this.fallbacks.push([name, { graphqlModule: true }]);
  }

  /** Resolves and checks every location. `late` are those that an options factory returned. */
  async find(late: Locations = {}): Promise<FoundLocations> {
    checkIsLocationMap(late);
    const locations = new Map<string, LocationOptions>();
    const declarations = [...Object.entries(late), ...this.declarations()];
    for (const declaration of declarations) await this.add(declaration, locations);
    if (![...locations.values()].some((location) => 'graphqlModule' in location)) {
      for (const declaration of this.fallbacks) await this.add(declaration, locations);
    }

    const modules = [...declarations.map(([, location]) => location), ...locations.values()]
      .filter(isModuleLocation)
      .map(moduleOf);
    return { locations, modules: new Set(modules) };
  }

  private declarations(): Declaration[] {
    return [...this.container.values()].flatMap(
      ({ providers }) => (providers.get(DECLARED_LOCATIONS)?.instance ?? []) as Declaration[],
    );
  }

  private async add(
    [name, declared]: Declaration,
    to: Map<string, LocationOptions>,
  ): Promise<void> {
    if (to.has(name)) {
      throw new LocationError(name, 'is declared twice. Give each location a name of its own.');
    }
    const provided = findProvider<unknown>(getLocationToken(name), this.moduleRef);
    const isProvider = this.declarations().some(([other]) => other === name);
    const isFactory = typeof declared === 'object' && declared !== null && 'useFactory' in declared;
    const location = isProvider
      ? provided
      : (provided ?? (isFactory ? await resolveInjected(declared, this.moduleRef) : declared));
    checkLocation(name, location);
    to.set(name, location);
  }
}

/** Whether a location is a Nest module. */
export function isModuleLocation(location: unknown): location is ModuleLocation {
  return (location as Partial<ModuleLocation> | null | undefined)?.module !== undefined;
}

/** The class of a location's module. */
export function moduleOf({ module }: ModuleLocation): Type {
  const resolved = ((module as Partial<ForwardReference<() => unknown>>).forwardRef?.() ??
    module) as Type | DynamicModule;
  return typeof resolved === 'object' ? resolved.module : resolved;
}
