import { namedTypeOf } from '../../supergraph/type-nodes.js';
import type { Source, SourceInputValue } from '../source.js';

/** The names of the types that any argument or input field has. */
export function findInputTypes(sources: readonly Source[]): Set<string> {
  const names = new Set<string>();
  for (const source of sources) {
    for (const directive of source.directives.values()) addTypes(directive.args, names);
    for (const type of source.types.values()) {
      addTypes(type.inputFields, names);
      for (const field of type.fields.values()) addTypes(field.args, names);
    }
  }
  return names;
}

function addTypes(inputs: ReadonlyMap<string, SourceInputValue>, names: Set<string>): void {
  for (const { type } of inputs.values()) names.add(namedTypeOf(type));
}
