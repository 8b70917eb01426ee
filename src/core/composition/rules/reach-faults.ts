import { printFieldSet } from '../../supergraph/field-set.js';
import { Atlas } from '../../supergraph/reach/atlas.js';
import type { Origin } from '../../supergraph/reach/origin.js';
import type { Reach } from '../../supergraph/reach/reach.js';
import type { CompositionFault } from '../faults.js';

/** Says why a field is out of reach, and what would bring it within. */
export function unreachableField(atlas: Atlas, reach: Reach, fieldName: string): CompositionFault {
  const coordinate = `${reach.type}.${fieldName}`;
  const from = reach.sources.map(({ location }) => location.name);
  const owners = atlas
    .holders(reach.type)
    .filter(({ type }) => type.fields.has(fieldName) && !type.fields.get(fieldName)!.external);
  const names = owners.map(({ location }) => location.name);
  // A field that no location answers may be the doing of any.
  const involved = owners.length > 0 ? [...names, ...from] : atlas.model.locations.keys();
  const fault = (cause: string): CompositionFault => ({
    code: 'UNREACHABLE_FIELD',
    coordinate,
    locations: [...new Set(involved)],
    message: `${coordinate} (${names.join(', ') || 'external everywhere'}) cannot be reached from ${from.join(', ') || 'the root'}: ${cause}`,
  });

  const owner = owners.find(({ type }) => type.lookups.length > 0) ?? owners[0];
  if (!owner) return fault('no location answers it.\nRemove @external from it in one location.');
  const { location, type } = owner;
  const requires = type.fields.get(fieldName)!.requires;
  if (type.lookups.length === 0) {
    const known = atlas.holders(reach.type).flatMap((holder) => holder.type.keys)[0];
    const key = known ? printFieldSet(known) : 'id';
    const isSubgraph = [...location.types.values()].some(({ lookups }) => lookups[0]?.positional);
    const remedy = isSubgraph
      ? `Add a resolvable @key(fields: "${key}") to ${type.name} in ${location.name}.`
      : `Add @Stitch({ key: '${key}' }) to a query in ${location.name} that returns ${type.name}.`;
    return fault(`${location.name} has no lookup for ${type.name}.\n${remedy}`);
  }
  if (requires && reach.entry(location)) {
    return fault(
      `it needs "${printFieldSet(requires)}", which cannot be fetched first.\n` +
        'Make those fields reachable, and see that none of them needs this one.',
    );
  }
  const keys = type.lookups.map(({ key }) => `"${printFieldSet(key)}"`).join(' or ');
  return fault(
    `${location.name} finds ${type.name} by ${keys}, and no location within reach holds that key.\n` +
      `Add the key's fields to ${type.name} in ${from.join(', ')}, or a lookup by a key that it holds.`,
  );
}

/** Says why the objects of an interface object cannot be told apart. */
export function unknownType({ declaredType, sources }: Origin): CompositionFault {
  const locations = sources.map(({ location }) => location.name);
  return {
    code: 'UNREACHABLE_FIELD',
    coordinate: declaredType,
    locations,
    message:
      `The type of a ${declaredType} from ${locations.join(', ')} cannot be found: it is an interface object there.\n` +
      `Give the interface ${declaredType} a resolvable @key that ${locations.join(', ')} holds.`,
  };
}
