import {
  isEqualType,
  isInterfaceType,
  isObjectType,
  isRequiredArgument,
  isTypeSubTypeOf,
  type GraphQLField,
  type GraphQLSchema,
} from 'graphql';
import { inWords } from '../faults.js';
import { locationsAt, type Rule } from './rule.js';

type Field = GraphQLField<unknown, unknown>;

/** Interfaces and implementations merge apart, so they may no longer fit each other. */
export const implementedInterfaces: Rule = (draft, faults) => {
  const { schema } = draft;
  for (const [name, [{ kind }]] of draft.types) {
    if (kind !== 'object' && kind !== 'interface') continue;
    const type = schema.getType(name);
    if (!isObjectType(type) && !isInterfaceType(type)) continue;

    for (const parent of type.getInterfaces().filter(isInterfaceType)) {
      for (const promised of Object.values(parent.getFields())) {
        const problem = findProblem(type.getFields()[promised.name], promised, schema);
        if (!problem) continue;
        const coordinate = `${name}.${promised.name}`;
        const promise = `${parent.name}.${promised.name}`;
        const [own, promising] = [locationsAt(coordinate, draft), locationsAt(promise, draft)];
        faults.add({
          code: 'INTERFACE_MISMATCH',
          coordinate,
          locations: [...new Set([...own, ...promising])],
          message: `${name} (${inWords(own)}) does not fit ${promise} (${inWords(promising)}) once merged: ${problem}`,
        });
      }
    }
  }
};

function findProblem(
  field: Field | undefined,
  promised: Field,
  schema: GraphQLSchema,
): string | undefined {
  if (!field) return `it has no field ${promised.name}. Add the field to it in any location.`;
  if (!isTypeSubTypeOf(schema, field.type, promised.type)) {
    return `its field is ${String(field.type)} where the interface has ${String(promised.type)}. Give both the same type in every location.`;
  }
  for (const { name, type } of promised.args) {
    const own = field.args.find((argument) => argument.name === name);
    if (own && isEqualType(own.type, type)) continue;
    return `its field does not take ${name}: ${String(type)}. Give it that argument in every location.`;
  }
  const extra = field.args.find(
    (own) => isRequiredArgument(own) && !promised.args.some(({ name }) => name === own.name),
  );
  return (
    extra &&
    `its field requires ${extra.name}, which the interface lacks. Add the argument to the interface in every location, or make it optional.`
  );
}
