import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredInputField,
  Kind,
  typeFromAST,
  TypeInfo,
  validate,
  visit,
  visitWithTypeInfo,
  type ASTNode,
  type DocumentNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
} from 'graphql';

/** A reason why an operation fails, or answers in another shape. */
export interface Breakage {
  /** The field at fault, if the fault is in one. */
  readonly coordinate?: string;
  readonly message: string;
  readonly node?: ASTNode;
}

/** Why an operation is not valid in a schema. The schema it was written for names its fields. */
export function findInvalid(
  document: DocumentNode,
  schema: GraphQLSchema,
  writtenFor: GraphQLSchema,
): Breakage[] {
  const errors = validate(schema, document);
  const coordinates = errors.length > 0 ? mapToFields(document, writtenFor) : undefined;
  const invalid = errors.map(({ message, nodes = [] }): Breakage => {
    const node = nodes.find((each) => coordinates?.get(each)) ?? nodes[0];
    return { coordinate: node && coordinates?.get(node), message, node };
  });
  // graphql 16 leaves this to execution.
  for (const node of document.definitions) {
    if (node.kind !== Kind.OPERATION_DEFINITION || schema.getRootType(node.operation)) continue;
    if (invalid.some((breakage) => breakage.node === node)) continue;
    invalid.push({ message: `The schema has no ${node.operation} type.`, node });
  }
  return invalid;
}

/** What validation cannot see: results that change type, and variables that no longer fit. */
export function findChangedTypes(
  document: DocumentNode,
  before: GraphQLSchema,
  after: GraphQLSchema,
): Breakage[] {
  const found: Breakage[] = [];
  const [was, is] = [new TypeInfo(before), new TypeInfo(after)];
  const visitor = visitWithTypeInfo(is, {
    Field(node) {
      const [oldType, newType] = [was.getType(), is.getType()];
      if (!oldType || !newType || fits(newType, oldType)) return;
      const coordinate = `${String(was.getParentType())}.${node.name.value}`;
      found.push({ coordinate, message: changedType(coordinate, oldType, newType), node });
    },
    VariableDefinition(node) {
      const type = getNamedType(typeFromAST(before, node.type));
      for (const [coordinate, change] of type ? findNarrowedInputs(type, after) : []) {
        const message = `${change} The variable $${node.variable.name.value} may no longer fit.`;
        found.push({ coordinate, message, node });
      }
    },
  });
  visit(document, visitWithTypeInfo(was, visitor));
  return found;
}

function* findNarrowedInputs(
  root: GraphQLNamedType,
  after: GraphQLSchema,
): Generator<[coordinate: string, change: string]> {
  const reached = new Set([root]);
  for (const was of reached) {
    const is = after.getType(was.name);
    if (isEnumType(was) && isEnumType(is)) {
      for (const { name } of was.getValues()) {
        if (!is.getValue(name)) yield [`${was.name}.${name}`, `${was.name}.${name} was removed.`];
      }
    }
    if (!isInputObjectType(was) || !isInputObjectType(is)) continue;
    for (const { name, type } of Object.values(was.getFields())) {
      const [coordinate, field] = [`${was.name}.${name}`, is.getFields()[name]];
      if (!field) yield [coordinate, `${coordinate} was removed.`];
      else if (!fits(type, field.type))
        yield [coordinate, changedType(coordinate, type, field.type)];
      else reached.add(getNamedType(type));
    }
    for (const { name, type } of Object.values(is.getFields()).filter(isRequiredInputField)) {
      const [coordinate, field] = [`${was.name}.${name}`, was.getFields()[name]];
      const isNew = !field || (fits(field.type, type) && !isRequiredInputField(field));
      if (isNew) yield [coordinate, `${coordinate} is now required.`];
    }
  }
}

/** Whether every value of one type is a value of another. Subfields are judged on their own. */
function fits(given: GraphQLType, wanted: GraphQLType): boolean {
  if (isNonNullType(given))
    return fits(given.ofType, isNonNullType(wanted) ? wanted.ofType : wanted);
  if (isNonNullType(wanted)) return false;
  if (isListType(given) || isListType(wanted)) {
    return isListType(given) && isListType(wanted) && fits(given.ofType, wanted.ofType);
  }
  return given.name === wanted.name;
}

function changedType(coordinate: string, from: GraphQLType, to: GraphQLType): string {
  return `${coordinate} changed type from ${String(from)} to ${String(to)}.`;
}

/** The field that each node of a document is, or lies in. */
function mapToFields(
  document: DocumentNode,
  schema: GraphQLSchema,
): Map<ASTNode, string | undefined> {
  const coordinates = new Map<ASTNode, string | undefined>();
  const typeInfo = new TypeInfo(schema);
  const fields: (string | undefined)[] = [];
  visit(
    document,
    visitWithTypeInfo(typeInfo, {
      enter(node) {
        if (node.kind === Kind.FIELD) {
          const parent = typeInfo.getParentType();
          fields.push(parent ? `${parent.name}.${node.name.value}` : undefined);
        }
        coordinates.set(node, fields.at(-1));
      },
      leave(node) {
        if (node.kind === Kind.FIELD) fields.pop();
      },
    }),
  );
  return coordinates;
}
