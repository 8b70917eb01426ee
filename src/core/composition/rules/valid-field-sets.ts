import {
  doTypesOverlap,
  getNamedType,
  isCompositeType,
  isRequiredArgument,
  isUnionType,
  Kind,
  print,
  valueFromAST,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLSchema,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import { printFieldSet } from '../../supergraph/field-set.js';
import { namedTypeOf } from '../../supergraph/type-nodes.js';
import { reportAt } from '../readers/reading.js';
import { isField, type Source } from '../source.js';
import type { Rule } from './rule.js';

interface Scope {
  readonly schema: GraphQLSchema;
  /** The location that must declare each field, where the merged schema is not enough. */
  readonly declaredIn?: Source;
}

/** What a field requires exists in the merged schema, and what it provides in its own location too. */
export const validFieldSets: Rule = ({ schema, sources }, faults) => {
  for (const source of sources) {
    for (const field of source.annotated.filter(isField)) {
      const check = (verb: 'requires' | 'provides', typeName: string, scope: Scope): void => {
        const selections = field[verb];
        if (!selections) return;
        const type = schema.getType(typeName);
        const [problem] = isCompositeType(type)
          ? findProblems(selections, type, scope)
          : [`${typeName} has no fields`];
        if (problem === undefined) return;
        const text = `${verb} "${printFieldSet(selections)}", but ${problem}. Correct the selection, or the type.`;
        reportAt(faults, `INVALID_${verb.toUpperCase()}`, field, text);
      };
      check('requires', field.parent.name, { schema });
      check('provides', namedTypeOf(field.type), { schema, declaredIn: source });
    }
  }
};

function* findProblems(
  selectionSet: SelectionSetNode,
  parent: GraphQLCompositeType,
  scope: Scope,
): Generator<string> {
  for (const selection of selectionSet.selections) {
    if (selection.kind === Kind.FRAGMENT_SPREAD || selection.directives?.length) {
      yield 'directives and named fragments cannot stand there';
    } else if (selection.kind === Kind.FIELD) {
      yield* findFieldProblems(selection, parent, scope);
    } else {
      const name = selection.typeCondition?.name.value ?? parent.name;
      const condition = scope.schema.getType(name);
      if (isCompositeType(condition) && doTypesOverlap(scope.schema, condition, parent)) {
        yield* findProblems(selection.selectionSet, condition, scope);
      } else {
        yield `no ${parent.name} can be of type ${name}`;
      }
    }
  }
}

function* findFieldProblems(
  node: FieldNode,
  parent: GraphQLCompositeType,
  scope: Scope,
): Generator<string> {
  const name = node.name.value;
  if (node.alias) yield `${name} cannot have an alias there`;
  if (name === '__typename' && !node.selectionSet) return;

  const field = isUnionType(parent) ? undefined : parent.getFields()[name];
  if (!field) {
    yield `${parent.name} has no field ${name} in any location`;
    return;
  }
  const { declaredIn } = scope;
  if (declaredIn && !declaredIn.types.get(parent.name)?.fields.has(name)) {
    yield `${parent.name} has no field ${name} in ${declaredIn.name}`;
  }
  yield* findArgumentProblems(node, field);

  const type = getNamedType(field.type);
  if (!isCompositeType(type)) {
    if (node.selectionSet) yield `${parent.name}.${name} has no fields to select`;
  } else if (node.selectionSet) {
    yield* findProblems(node.selectionSet, type, scope);
  } else {
    yield `${parent.name}.${name} needs a selection`;
  }
}

function* findArgumentProblems(
  node: FieldNode,
  field: GraphQLField<unknown, unknown>,
): Generator<string> {
  const given = new Map(node.arguments?.map(({ name, value }) => [name.value, value]));
  for (const [name, value] of given) {
    const argument = field.args.find((each) => each.name === name);
    if (!argument || hasVariable(value) || valueFromAST(value, argument.type) === undefined) {
      yield `${field.name} does not take ${name}: ${print(value)}`;
    }
  }
  for (const argument of field.args) {
    if (isRequiredArgument(argument) && !given.has(argument.name)) {
      yield `${field.name} needs the argument ${argument.name}`;
    }
  }
}

function hasVariable(value: ValueNode): boolean {
  if (value.kind === Kind.LIST) return value.values.some(hasVariable);
  if (value.kind === Kind.OBJECT) return value.fields.some((field) => hasVariable(field.value));
  return value.kind === Kind.VARIABLE;
}
