import type { Source, SourceField, SourceInputValue } from '../source.js';
import { namedTypeOf } from '../type-nodes.js';
import type { Merge } from './merge.js';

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

/** Hides the types that only internal lookups take, which would otherwise give those away. */
export function hideInternalInputs(sources: readonly Source[], merge: Merge): void {
  const internal = new Set<string>();
  for (const { field } of sources.flatMap(({ lookups }) => lookups)) {
    if (field.internal) addTypes(field.args, internal);
  }
  addInputFieldTypes(internal, merge);
  if (![...internal].some((name) => merge.types.has(name))) return;

  const inUse = new Set<string>();
  const addField = (field: SourceField): void => {
    inUse.add(namedTypeOf(field.type));
    addTypes(field.args, inUse);
  };
  for (const source of sources) {
    for (const directive of source.directives.values()) addTypes(directive.args, inUse);
    for (const type of source.types.values()) {
      if (!internal.has(type.name)) addTypes(type.inputFields, inUse);
      for (const field of type.fields.values()) if (!field.internal) addField(field);
    }
  }
  addInputFieldTypes(inUse, merge);

  for (const name of internal)
    if (merge.types.has(name) && !inUse.has(name)) merge.hidden.add(name);
}

function addTypes(inputs: ReadonlyMap<string, SourceInputValue>, names: Set<string>): void {
  for (const { type } of inputs.values()) names.add(namedTypeOf(type));
}

function addInputFieldTypes(names: Set<string>, merge: Merge): void {
  for (const name of names) {
    for (const { inputFields } of merge.types.get(name) ?? []) addTypes(inputFields, names);
  }
}
