import { inWords, locationsOf, type Faults } from '../faults.js';
import { candidatesWhere, type Candidates } from '../grouping.js';
import type { SourceType, TypeKind } from '../source.js';

/** A kind of type, as a sentence names it. */
export const kindInWords: Readonly<Record<TypeKind, string>> = {
  object: 'an object',
  interface: 'an interface',
  union: 'a union',
  enum: 'an enum',
  input: 'an input',
  scalar: 'a scalar',
};

/** The kind that a location's type has in the supergraph. */
export function kindOf(type: SourceType): TypeKind {
  return type.isInterfaceObject ? 'interface' : type.kind;
}

/** The types of the first one's kind. Any other is a fault, and takes no further part. */
export function agreeOnKind(
  namesakes: Candidates<SourceType>,
  faults: Faults,
): Candidates<SourceType> {
  const [first] = namesakes;
  const agreeing = candidatesWhere(namesakes, (type) => kindOf(type) === kindOf(first))!;
  if (agreeing.length < namesakes.length) {
    const kinds = namesakes.map((type) => `${kindInWords[kindOf(type)]} in ${type.location}`);
    faults.add({
      code: 'TYPE_KIND_CONFLICT',
      coordinate: first.name,
      locations: locationsOf(namesakes),
      message: `${first.name} is ${inWords(kinds)}. Give it one kind everywhere, or rename one of them.`,
    });
  }
  return agreeing;
}
