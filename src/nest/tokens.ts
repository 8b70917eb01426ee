/** The module's options, after `forRootAsync` has resolved them. */
export const STITCHING_OPTIONS = Symbol('STITCHING_OPTIONS');

/** The locations that one `forRoot` or `forFeature` call was given, as they were written. */
export const DECLARED_LOCATIONS = Symbol('DECLARED_LOCATIONS');

/** Present when the app is started only to compose its supergraph. */
export const COMPOSE_ONLY = Symbol('COMPOSE_ONLY');

/** The token of the provider that holds a location's options. Override it to swap the location. */
export function getLocationToken(name: string): string {
  return `StitchingLocation:${name}`;
}
