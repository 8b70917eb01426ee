import { Kind, parse, print, validate, visit } from 'graphql';
import type { ASTNode, DocumentNode, GraphQLSchema } from 'graphql';
import type { Operation } from './generate-operation.js';

const REMOVABLE: string[] = [
  Kind.FIELD,
  Kind.INLINE_FRAGMENT,
  Kind.FRAGMENT_SPREAD,
  Kind.DIRECTIVE,
  Kind.ARGUMENT,
  Kind.OBJECT_FIELD,
];

/** The smallest valid operation, found by one cut at a time, that still `fails`. */
export async function shrink(
  operation: Operation,
  schema: GraphQLSchema,
  fails: (operation: Operation) => Promise<boolean>,
): Promise<Operation> {
  for (const smaller of simplifications(operation, schema)) {
    if (await fails(smaller)) return shrink(smaller, schema, fails);
  }
  return operation;
}

function* simplifications(operation: Operation, schema: GraphQLSchema): Generator<Operation> {
  const { variableSets } = operation;
  if (variableSets.length > 1) {
    for (const values of variableSets) yield { ...operation, variableSets: [values] };
  }
  const document = parse(operation.query);
  for (const [target, replacement] of cuts(document)) {
    const cut = visit(document, { leave: (node) => (node === target ? replacement : undefined) });
    const query = print(withoutUnused(cut));
    if (!isValid(query, schema)) continue;
    const isUsed = ([name]: [string, unknown]) => query.includes(`$${name}:`);
    const kept = variableSets.map((it) => Object.fromEntries(Object.entries(it).filter(isUsed)));
    yield { ...operation, query, variableSets: kept };
  }
}

/** Each node with what could take its place: nothing, or something simpler. */
function cuts(document: DocumentNode): [ASTNode, ASTNode | null][] {
  const found: [ASTNode, ASTNode | null][] = [];
  visit(document, {
    enter(node) {
      if (REMOVABLE.includes(node.kind)) found.push([node, null]);
      if (node.kind === Kind.FIELD && node.alias) found.push([node, { ...node, alias: undefined }]);
      if (node.kind === Kind.INLINE_FRAGMENT && node.selectionSet.selections.length === 1) {
        found.push([node, node.selectionSet.selections[0]]);
      }
      if (node.kind !== Kind.FRAGMENT_SPREAD) return;
      const body = document.definitions.find(
        (it) => it.kind === Kind.FRAGMENT_DEFINITION && it.name.value === node.name.value,
      );
      const inline = { ...body, kind: Kind.INLINE_FRAGMENT, directives: node.directives };
      found.push([node, inline as ASTNode]);
    },
  });
  return found;
}

function withoutUnused(document: DocumentNode): DocumentNode {
  const used = new Set<string>();
  visit(document, {
    VariableDefinition: () => false,
    Variable: ({ name }) => void used.add(`$${name.value}`),
    FragmentSpread: ({ name }) => void used.add(name.value),
  });
  const pruned = visit(document, {
    VariableDefinition: ({ variable }) => (used.has(`$${variable.name.value}`) ? undefined : null),
    FragmentDefinition: ({ name }) => (used.has(name.value) ? undefined : null),
  });
  return pruned === document ? document : withoutUnused(pruned);
}

function isValid(query: string, schema: GraphQLSchema): boolean {
  try {
    return validate(schema, parse(query)).length === 0;
  } catch {
    // Cutting the last selection of a set leaves text that does not parse.
    return false;
  }
}
