import { OperationTypeNode } from 'graphql';
import { ENTITIES_FIELD } from '../../supergraph/entities-lookup.js';
import { printFieldSet } from '../../supergraph/field-set.js';
import type { Lookup } from '../../supergraph/model.js';
import { itemTypeOf, namedTypeOf, printType } from '../../supergraph/type-nodes.js';
import { fitKey, keyIdentity } from '../keys.js';
import { representationOf } from '../lookups/representation.js';
import { findTemplateProblems } from '../lookups/template-problems.js';
import type { SourceField, SourceType } from '../source.js';
import type { Comparison } from './comparison.js';
import { isAsStrict } from './strictness.js';

/** Reports each stored lookup that the location would no longer answer as the plans expect. */
export function compareLookups(comparison: Comparison): void {
  const { source, stored, model } = comparison;
  const queryName = source.roots.get(OperationTypeNode.QUERY) ?? model.schema.getQueryType()?.name;

  for (const { name, lookups } of stored.types.values()) {
    const type = source.types.get(name);
    if (!type) continue;
    for (const lookup of lookups) {
      const field = source.types.get(queryName ?? '')?.fields.get(lookup.field);
      const [problem] =
        lookup.field === ENTITIES_FIELD
          ? findEntityProblems(lookup, type)
          : findProblems(lookup, type, field, comparison);
      if (problem) comparison.brokenLookup(`${queryName}.${lookup.field}`, name, problem);
    }
  }
}

function* findEntityProblems({ key }: Lookup, type: SourceType): Generator<string> {
  const identity = keyIdentity(key);
  if (!type.entityKeys.some((own) => own.resolvable && keyIdentity(own.key) === identity)) {
    yield `is sent the key "${printFieldSet(key)}", which is not a resolvable @key any more.`;
  }
}

function* findProblems(
  lookup: Lookup,
  type: SourceType,
  field: SourceField | undefined,
  { source, model }: Comparison,
): Generator<string> {
  if (!field) {
    yield 'is gone.';
    return;
  }
  const result = source.types.get(namedTypeOf(field.type));
  const isList = itemTypeOf(field.type) !== undefined;
  if ((result !== type && !result?.possibleTypes.has(type.name)) || isList !== lookup.list) {
    yield `returns ${printType(field.type)} now.`;
  }

  const key = printFieldSet(lookup.key);
  const { problem } = fitKey(lookup.key, type, source);
  if (problem) yield `has the key "${key}", but ${problem}.`;
  // A location that starts from a supergraph need not repeat its lookups, but must not contradict them.
  const declared = source.lookups.filter((each) => each.field === field);
  const identity = keyIdentity(lookup.key);
  if (declared.length > 0 && !declared.some((each) => keyIdentity(each.key) === identity)) {
    yield `is sent the key "${key}", but declares "${printFieldSet(declared[0]!.key)}" now.`;
  }

  for (const { name, type: sent } of lookup.arguments) {
    const taken = field.args.get(name)?.type;
    if (taken && !isAsStrict(sent, taken)) {
      yield `is sent ${name}: ${sent}, but takes ${printType(taken)} now.`;
    }
  }
  const served = [type.name, ...(result?.possibleTypes ?? [])].flatMap(
    (name) => source.types.get(name) ?? [],
  );
  const entries = lookup.arguments.map(({ name, template }) => [name, template] as const);
  const representation = representationOf(lookup.key, { type, served }, model.schema);
  yield* findTemplateProblems(entries, field, representation, source);
}
