import { getNamedType, type GraphQLObjectType, type GraphQLOutputType } from 'graphql';
import type { SelectedField } from '../supergraph/reach/selection.js';
import { printArguments } from './arguments.js';
import type { Budget } from './budget.js';

/** Prints an introspection field under `alias`, with its fragments and conditions resolved. */
export function printIntrospection(
  field: SelectedField,
  alias: string,
  type: GraphQLOutputType | undefined,
  budget: Budget,
): string {
  const head = `${alias}: ${field.fieldName}${printArguments(field.nodes[0].arguments)}`;
  budget.spend('character', head.length);
  if (!field.selection) return head;
  const object = getNamedType(type) as GraphQLObjectType;
  const fields = field.selection
    .fieldsFor(object.name)
    .map((each) =>
      printIntrospection(each, each.name, object.getFields()[each.fieldName]?.type, budget),
    );
  return `${head} { ${fields.join(' ') || '__typename @skip(if: true)'} }`;
}
