import {
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  Kind,
  type ConstValueNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
} from 'graphql';
import { objectLiteral, untypedLiteral } from '../literals.js';

/** Where graphql 17 keeps a default: as a literal, or as a client would send it. */
interface ExternalDefault {
  readonly default?: { readonly literal?: ConstValueNode; readonly value?: unknown };
}

/** The default value of a built argument or input field, as SDL would have it. */
export function defaultLiteral(
  input: GraphQLArgument | GraphQLInputField,
): ConstValueNode | undefined {
  const external = (input as ExternalDefault).default;
  if (external) return external.literal ?? literalOf(external.value, input.type, 'external');
  if (input.defaultValue === undefined) return undefined;
  return input.astNode?.defaultValue ?? literalOf(input.defaultValue, input.type, 'internal');
}

/** Unlike graphql's `astFromValue`, this takes objects and lists in custom scalars. */
export function literalOf(
  value: unknown,
  declaredType: GraphQLInputType,
  form: 'internal' | 'external',
): ConstValueNode {
  if (value === null || value === undefined) return { kind: Kind.NULL };
  const type = getNullableType(declaredType);

  if (isListType(type)) {
    const item = (each: unknown): ConstValueNode => literalOf(each, type.ofType, form);
    return Array.isArray(value) ? { kind: Kind.LIST, values: value.map(item) } : item(value);
  }
  if (isInputObjectType(type)) {
    const fields = type.getFields();
    const known = Object.entries(value).filter(([name]) => name in fields);
    return objectLiteral(Object.fromEntries(known), (each, name) =>
      literalOf(each, fields[name]!.type, form),
    );
  }
  if (isEnumType(type)) {
    const isName = form === 'external' && typeof value === 'string';
    return { kind: Kind.ENUM, value: isName ? value : String(type.serialize(value)) };
  }
  return untypedLiteral(form === 'external' ? value : type.serialize(value));
}
