import { Kind, parseType, type TypeNode } from 'graphql';
import { itemTypeOf, namedTypeOf } from '../../supergraph/type-nodes.js';

/** Whether a type is another, or the same but for being non-null in more places. */
export function isAsStrict(type: TypeNode | string, other: TypeNode | string): boolean {
  const [strict, loose] = [asNode(type), asNode(other)];
  if (loose.kind === Kind.NON_NULL_TYPE && strict.kind !== Kind.NON_NULL_TYPE) return false;
  const [strictItem, looseItem] = [itemTypeOf(strict), itemTypeOf(loose)];
  if (strictItem && looseItem) return isAsStrict(strictItem, looseItem);
  return !strictItem && !looseItem && namedTypeOf(strict) === namedTypeOf(loose);
}

function asNode(type: TypeNode | string): TypeNode {
  return typeof type === 'string' ? parseType(type, { noLocation: true }) : type;
}
