import { SchemaMetaFieldDef, TypeMetaFieldDef } from 'graphql';
import type { Reach } from '../supergraph/reach/reach.js';
import type { SelectedField } from '../supergraph/reach/selection.js';
import { isMeta } from '../supergraph/reach/selection.js';
import { Piece, piecesOf } from './draft.js';
import { printIntrospection } from './introspection.js';
import { ObjectPlanner, typeNameField, type Site } from './object-planner.js';
import type { PlaceField } from './plan.js';
import type { Planner } from './planner.js';
import { routeField, type Route } from './routing.js';

/** Plans the fields of `Query`, at the top or wherever a field returns it. */
export function planQueryFields(
  planner: Planner,
  site: Site,
  fields: readonly SelectedField[],
): PlaceField[] {
  const object = new ObjectPlanner(planner, site);
  return fields.map((field) => {
    if (field.fieldName === '__typename') return typeNameField(field.name);
    if (isMeta(field)) return planIntrospection(planner, site, field);
    if (!planner.atlas.model.broadcastFields.has(`${site.reach.type}.${field.fieldName}`)) {
      return object.select(field, routeRootField(planner, site.reach, field));
    }
    const suppliers = site.reach.suppliers(field.fieldName).filter(({ source }) => !source);
    const [first, ...fallbacks] = suppliers.map((supplier) => object.select(field, [supplier]));
    return { ...first!, fallbacks };
  });
}

/** Each field waits for all of the one before. Neighbours share a call if no join lies between. */
export function planInOrder(
  planner: Planner,
  site: Site,
  fields: readonly SelectedField[],
): PlaceField[] {
  const object = new ObjectPlanner(planner, site);
  let stage: { piece: Piece; start: number; names: string[] } | undefined;

  return fields.map((field) => {
    if (isMeta(field)) return typeNameField(field.name);
    const supplier = routeRootField(planner, site.reach, field)[0]!;
    const steps = planner.steps.slice(stage?.start);
    if (stage?.piece.location !== supplier.location || steps.length > 1) {
      const after = piecesOf(steps);
      const start = planner.steps.length;
      stage = { piece: object.rootStep(supplier, after, stage?.names), start, names: [] };
    }
    stage.names.push(field.name);
    return object.select(field, [supplier], stage.piece);
  });
}

/** To its entrypoint, unless what is selected below cannot be reached from there. */
function routeRootField(planner: Planner, reach: Reach, field: SelectedField): Route {
  const entrypoint = planner.atlas.model.entrypoints.get(`${reach.type}.${field.fieldName}`);
  const suppliers = reach
    .suppliers(field.fieldName)
    .toSorted(
      (a, b) => Number(b.location.name === entrypoint) - Number(a.location.name === entrypoint),
    );
  return routeField(planner.atlas, reach, { field, suppliers });
}

function planIntrospection(
  planner: Planner,
  { place, level, reach, only }: Site,
  field: SelectedField,
): PlaceField {
  const { type } = field.fieldName === '__schema' ? SchemaMetaFieldDef : TypeMetaFieldDef;
  const slot = place.slot(field.name, 'introspection', true);
  const content = {
    selection: `{ ${printIntrospection(field, slot, type, planner.budget)} }`,
    slots: [slot],
  };
  const after = [...place.pieces.values()];
  planner.addStep(
    { place, only, type: reach.type, content, after, requirements: new Map() },
    level,
  );
  return { name: field.name, field: field.fieldName, slot };
}
