import { getNamedType, isLeafType, isObjectType } from 'graphql';
import type { SupergraphModel } from '../../supergraph/model.js';
import { Atlas } from '../../supergraph/reach/atlas.js';
import type { Origin } from '../../supergraph/reach/origin.js';
import type { Reach, Supplier } from '../../supergraph/reach/reach.js';
import type { CompositionFault } from '../faults.js';
import { isPlainlyJoined } from './plainly-joined.js';
import { unknownType, unreachableField } from './reach-faults.js';
import type { Rule } from './rule.js';

type Named = { readonly name: string };

/** Faults that cost a location a lookup or a field, and so leave fields out of reach by themselves. */
const BLOCKING = new Set([
  'INVALID_OPTION',
  'INVALID_LOOKUP',
  'INVALID_KEY',
  'INVALID_REQUIRES',
  'INVALID_PROVIDES',
  'INVALID_INTERFACE_OBJECT',
  'EXTERNAL_EVERYWHERE',
  'TYPE_KIND_CONFLICT',
  'ROOT_NAME_CONFLICT',
  'UNSUPPORTED_FEATURE',
]);

/** A graph that composes can plan every valid operation. */
export const reachableFields: Rule = ({ model }, faults) => {
  if (isPlainlyJoined(model)) return;
  const blocked = new Set(
    faults.all.flatMap(({ code, locations }) => (BLOCKING.has(code) ? locations : [])),
  );
  for (const fault of findUnreachableFields(model)) {
    if (!fault.locations.some((location) => blocked.has(location))) faults.add(fault);
  }
};

/** Walks every way that an operation can go, and reports each field that one of them cannot get. */
function findUnreachableFields(model: SupergraphModel): CompositionFault[] {
  const { schema, visibility } = model;
  const atlas = Atlas.of(model);
  const faults = new Map<string, CompositionFault>();
  const origins = new Set<Origin>();
  const report = (fault: CompositionFault): void => void faults.set(fault.message, fault);
  const isHidden = (type: Named, field: Named): boolean =>
    visibility.hidden.has(`${type.name}.${field.name}`);

  function visit(reach: Reach): void {
    const type = schema.getType(reach.type);
    if (!isObjectType(type) || visibility.hidden.has(type.name)) return;
    for (const field of Object.values(type.getFields())) {
      if (!reach.canSupply(field.name)) {
        if (!isHidden(type, field)) report(unreachableField(atlas, reach, field.name));
      } else if (!isLeafType(getNamedType(field.type)) && !isHidden(type, field)) {
        for (const origin of originsBelow(atlas, reach, field.name)) origins.add(origin);
      }
    }
  }

  for (const root of [
    schema.getQueryType(),
    schema.getMutationType(),
    schema.getSubscriptionType(),
  ]) {
    if (root) visit(atlas.root.reach(root.name));
  }
  for (const origin of origins) {
    const typed = origin.typed();
    for (const type of typed?.types ?? []) visit(typed!.reach(type));
    if (!typed && hasImplementations(atlas, origin.declaredType)) report(unknownType(origin));
  }
  return [...faults.values()];
}

/** Where the planner may take a field's objects from. Each of these must do. */
function originsBelow(atlas: Atlas, reach: Reach, fieldName: string): Origin[] {
  const suppliers = reach.suppliers(fieldName);
  if (suppliers.length === 1) return [reach.below(suppliers)];

  const { schema, broadcastFields, entrypoints } = atlas.model;
  const coordinate = `${reach.type}.${fieldName}`;
  const eachAlone = (): Origin[] => suppliers.map((supplier) => reach.below([supplier]));
  if (broadcastFields.has(coordinate)) return eachAlone();

  // A mutation or a subscription is never asked of two locations.
  const isRepeatable = !reach.isRoot || reach.type === schema.getQueryType()?.name;
  const together = reach.below(suppliers);
  if (isRepeatable && canOverlay(atlas, suppliers, together)) return [together];

  const entrypoint = suppliers.find(
    ({ location }) => location.name === entrypoints.get(coordinate),
  );
  return entrypoint ? [reach.below([entrypoint])] : eachAlone();
}

/**
 * Whether several locations' answers to a field are sure to be the same objects. `@shareable` promises
 * that. Otherwise it holds only of a single object with no key, such as a namespace: two lists laid
 * over each other could put one customer's data on another.
 */
function canOverlay(atlas: Atlas, suppliers: readonly Supplier[], origin: Origin): boolean {
  if (suppliers.some(({ field }) => field.shareable || field.external)) return true;
  return (
    !suppliers[0]!.field.type.startsWith('[') && origin.types.every((type) => !atlas.hasKey(type))
  );
}

function hasImplementations(atlas: Atlas, name: string): boolean {
  return atlas.holders(name).some(({ type }) => type.possibleTypes.size > 0);
}
