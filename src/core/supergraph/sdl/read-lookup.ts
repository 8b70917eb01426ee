import {
  Kind,
  parse,
  print,
  type GraphQLCompositeType,
  type GraphQLSchema,
  type InputObjectTypeDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { ENTITIES_FIELD, entitiesLookup } from '../entities-lookup.js';
import type { Lookup } from '../model.js';
import { insertionsOf, parseTemplate } from '../template.js';
import type { Use } from './annotated-schema.js';
import { readFieldSet, type LocationDraft } from './draft.js';
import { fail, readAt } from './fail.js';
import type { FormatArguments } from './format.js';

/** Reads a `@resolver`, once the fields of its location are known. */
export function readLookup(
  schema: GraphQLSchema,
  type: GraphQLCompositeType,
  location: LocationDraft,
  use: Use<FormatArguments['resolver']>,
): Lookup {
  const { node, field, arguments: template, argumentTypes } = use;
  const key = readFieldSet(schema, type, use.key, node);
  if (field === ENTITIES_FIELD && template === undefined) return entitiesLookup(key);
  if (field !== ENTITIES_FIELD && !schema.getQueryType()?.getFields()[field]) {
    fail(node, `The schema has no query "${field}" to look up ${type.name}.`);
  }
  if (template === undefined || argumentTypes === undefined) {
    fail(node, `The lookup "${field}" needs both "arguments" and "argumentTypes".`);
  }

  const types = readAt(node, `"${argumentTypes}"`, () => parseArgumentTypes(argumentTypes));
  const entries = readAt(node, `The template "${template}"`, () => parseTemplate(template));
  for (const path of entries.flatMap(([, value]) => insertionsOf(value))) {
    if (selects(key, path) || isRequiredIn(location, path)) continue;
    fail(
      node,
      `The lookup "${field}" inserts $.${path.join('.')}, which its key "${use.key}" lacks.`,
    );
  }
  return {
    key,
    field,
    list: use.list ?? false,
    arguments: entries.map(([name, value]) => ({
      name,
      type: types.get(name) ?? fail(node, `"argumentTypes" has no type for "${name}".`),
      template: value,
    })),
    ...(use.positional && { positional: true }),
  };
}

function parseArgumentTypes(text: string): Map<string, string> {
  const [definition] = parse(`input Arguments {${text}\n}`).definitions;
  const { fields = [] } = definition as InputObjectTypeDefinitionNode;
  return new Map(fields.map(({ name, type }) => [name.value, print(type)]));
}

/** By any of the location's types, since one template serves every type of an abstract lookup. */
function isRequiredIn({ types }: LocationDraft, path: readonly string[]): boolean {
  return [...types.values()].some(({ fields }) =>
    [...fields.values()].some(({ requires }) => requires && selects(requires, path)),
  );
}

function selects(fieldSet: SelectionSetNode | undefined, path: readonly string[]): boolean {
  const [name, ...rest] = path;
  // A path may go on inside a leaf, which can be a JSON scalar.
  if (!fieldSet || name === undefined || name === '__typename') return true;
  return fieldSet.selections.some((selection) => {
    if (selection.kind === Kind.INLINE_FRAGMENT) return selects(selection.selectionSet, path);
    if (selection.kind !== Kind.FIELD) return false;
    return (
      (selection.alias ?? selection.name).value === name && selects(selection.selectionSet, rest)
    );
  });
}
