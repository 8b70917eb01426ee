import {
  GraphQLError,
  Kind,
  parse,
  print,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';

/** graphql 17 takes `{}` unless told not to. */
const STRICT = { noLocation: true, allowEmptySelectionSets: false };

/** Parses selections written without their braces, as in a key: `owner { id } slot`. */
export function parseFieldSet(text: string): SelectionSetNode {
  const [operation, ...rest] = parse(`{${text}\n}`, STRICT).definitions;
  if (operation?.kind !== Kind.OPERATION_DEFINITION || rest.length > 0) {
    throw new GraphQLError('Syntax Error: Unexpected "}".');
  }
  return operation.selectionSet;
}

/** Prints selections on one line, without their outer braces. */
export function printFieldSet(fieldSet: SelectionSetNode): string {
  return fieldSet.selections.map(printSelection).join(' ');
}

function printSelection(selection: SelectionNode): string {
  if (selection.kind === Kind.FRAGMENT_SPREAD || !selection.selectionSet) return print(selection);
  const head = print({ ...selection, selectionSet: undefined } as SelectionNode);
  return `${head} { ${printFieldSet(selection.selectionSet)} }`;
}
