import { Kind } from 'graphql';
import type { Location } from '../supergraph/model.js';
import type { Atlas } from '../supergraph/reach/atlas.js';
import type { Source } from '../supergraph/reach/origin.js';
import type { Reach, Supplier } from '../supergraph/reach/reach.js';
import type { SelectedField } from '../supergraph/reach/selection.js';
import { planningError } from './planning-error.js';

/** Who answers a field: one supplier, or several where each holds a part of what is below it. */
export type Route = readonly Supplier[];

/** A field, with its suppliers in order of preference. */
export interface Demand {
  readonly field: SelectedField;
  readonly suppliers: readonly Supplier[];
}

/**
 * Routes the fields of one object, greedily:
 *
 * 1. A field stays with its object if it can.
 * 2. A field with one location goes there.
 * 3. A field that a chosen location has goes there.
 * 4. The location with most of what is left is chosen, and 3 repeats.
 */
export function routeFields(atlas: Atlas, reach: Reach, demands: readonly Demand[]): Route[] {
  const routes: Route[] = [];
  const chosen = new Set<Location>();
  const open = new Map<number, readonly Supplier[]>();

  for (const [index, demand] of demands.entries()) {
    const { field, suppliers } = demand;
    const stays = suppliers.find((each) => each.source && suffices(atlas, reach, field, [each]));
    const able = stays
      ? [stays]
      : suppliers.filter((each) => suffices(atlas, reach, field, [each]));
    if (able.length > 1) open.set(index, able);
    else {
      routes[index] = able.length === 1 ? able : splitRoute(atlas, reach, demand);
      for (const { location, source } of routes[index]) if (!source) chosen.add(location);
    }
  }

  while (open.size > 0) {
    for (const [index, able] of open) {
      const supplier = able.find(({ location }) => chosen.has(location));
      if (supplier) routes[index] = [supplier];
      if (supplier) open.delete(index);
    }
    if (open.size > 0) chosen.add(mostWanted(open.values()));
  }
  return routes;
}

/** Routes a field to the first of its suppliers that can answer all of it. */
export function routeField(atlas: Atlas, reach: Reach, demand: Demand): Route {
  const supplier = demand.suppliers.find((each) => suffices(atlas, reach, demand.field, [each]));
  return supplier ? [supplier] : splitRoute(atlas, reach, demand);
}

function suffices(atlas: Atlas, reach: Reach, field: SelectedField, route: Route): boolean {
  // With one supplier there is no choice to make, and so no need to look below.
  if (!field.selection || reach.suppliers(field.fieldName).length === 1) return true;
  return atlas.covers(field.selection, reach.below(route));
}

/** Asks as few locations as will do for the same field, to lay their answers over each other. */
function splitRoute(atlas: Atlas, reach: Reach, { field, suppliers }: Demand): Route {
  const coordinate = `${reach.type}.${field.fieldName}`;
  let route = suppliers.filter(
    (supplier) => supplier === suppliers.find(({ location }) => location === supplier.location),
  );
  if (route.length === 0) throw planningError(`no location within reach answers ${coordinate}`);
  if (!suffices(atlas, reach, field, route)) return route.slice(0, 1);

  for (const supplier of route.toReversed()) {
    const rest = route.filter((each) => each !== supplier);
    if (rest.length > 0 && suffices(atlas, reach, field, rest)) route = rest;
  }
  if (reach.below(route).sources.some(returnsStrangers)) {
    throw planningError(`no one location answers all that is selected under ${coordinate}`);
  }
  return route;
}

/**
 * Whether a source returns, among other types, an entity whose every key it calls external. It does not
 * vouch for which entity that is, so its answer cannot be laid over another location's: a `node` field
 * that returns `Chat @key(fields: "id") { id: ID! @external }` is one.
 */
function returnsStrangers({ location, type, provided }: Source): boolean {
  if (provided.length > 0) return false;
  return [...type.possibleTypes].some((name) => {
    const { keys, fields } = location.types.get(name)!;
    return (
      keys.length > 0 &&
      keys.every(({ selections }) =>
        selections.some(
          (node) => node.kind === Kind.FIELD && fields.get(node.name.value)?.external,
        ),
      )
    );
  });
}

/** The location that can answer most of the fields, and of those the nearest. */
function mostWanted(choices: Iterable<readonly Supplier[]>): Location {
  const scores = new Map<Location, { fields: number; rank: number }>();
  for (const suppliers of choices) {
    for (const { location, rank } of suppliers) {
      scores.set(location, { fields: (scores.get(location)?.fields ?? 0) + 1, rank });
    }
  }
  return [...scores].sort(([, a], [, b]) => b.fields - a.fields || a.rank - b.rank)[0]![0];
}
