import {
  isInputObjectType,
  isInputType,
  isInterfaceType,
  isObjectType,
  print,
  valueFromAST,
  type GraphQLArgument,
  type GraphQLInputField,
} from 'graphql';
import { inWords } from '../faults.js';
import { locationsAt, type Rule } from './rule.js';

/** A default may name an enum value that the merge has dropped. */
export const validDefaults: Rule = (draft, faults) => {
  const check = (
    { astNode, type }: GraphQLArgument | GraphQLInputField,
    coordinate: string,
  ): void => {
    const literal = astNode?.defaultValue;
    if (!literal || !isInputType(type) || valueFromAST(literal, type) !== undefined) return;
    const locations = locationsAt(coordinate, draft);
    faults.add({
      code: 'INVALID_DEFAULT',
      coordinate,
      locations,
      message: `${coordinate} (${inWords(locations)}) has the default ${print(literal)}, which the merged type ${String(type)} does not accept. Change the default, or make every location accept it.`,
    });
  };

  for (const { name, args } of draft.schema.getDirectives()) {
    for (const each of args) check(each, `@${name}(${each.name}:)`);
  }
  for (const [name, [{ kind }]] of draft.types) {
    const type = draft.schema.getType(name);
    if (kind === 'input' && isInputObjectType(type)) {
      for (const field of Object.values(type.getFields())) check(field, `${name}.${field.name}`);
    } else if (isObjectType(type) || isInterfaceType(type)) {
      for (const field of type.astNode?.fields ?? []) {
        if (!field.arguments?.some(({ defaultValue }) => defaultValue)) continue;
        const { name: fieldName, args } = type.getFields()[field.name.value]!;
        for (const each of args) check(each, `${name}.${fieldName}(${each.name}:)`);
      }
    }
  }
};
