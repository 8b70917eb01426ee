import type { FactoryProvider, Provider } from '@nestjs/common';
import { DECLARED_LOCATIONS, getLocationToken } from '../tokens.js';
import { checkIsLocationMap } from './check-location.js';
import type { Locations } from './location.options.js';

/** One provider for each location, and one by which they are all found again. */
export function createLocationProviders(locations: Locations = {}): Provider[] {
  checkIsLocationMap(locations);
  const providers = Object.entries(locations).map(([name, location]): Provider => {
    const provide = getLocationToken(name);
    return typeof location === 'object' && location !== null && 'useFactory' in location
      ? ({ ...location, provide } as FactoryProvider)
      : { provide, useValue: location };
  });
  // In a list, or Nest would take a location called `then` or `onModuleInit` for a method.
  return [...providers, { provide: DECLARED_LOCATIONS, useValue: Object.entries(locations) }];
}
