import {
  DEFAULT_DEPRECATION_REASON,
  isEnumType,
  isInputObjectType,
  isObjectType,
  isScalarType,
  isUnionType,
  type GraphQLArgument,
  type GraphQLDirective,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import { defaultValueOf } from '../default-value.js';
import type { Coordinate } from '../model.js';
import { ownDirectives, ownTypes, type Element } from './elements.js';
import { printDescription, printLiteral, printString, printValue } from './print-value.js';

/** The directives to print on an element. The schema itself has the empty coordinate. */
export type Annotate = (coordinate: Coordinate, element: Element) => readonly string[];

type Lines = readonly string[];

interface Member extends Element {
  readonly description?: string | null;
  readonly deprecationReason?: string | null;
}

/**
 * Prints a schema's definitions. graphql's own printer leaves out applied directives, throws on an
 * object as a custom scalar's default, and changes its spacing between versions.
 */
export function printDefinitions(schema: GraphQLSchema, annotate: Annotate = () => []): string[] {
  const definitions = [
    printSchemaDefinition(schema, annotate),
    ...ownDirectives(schema).map((directive) => printDirective(directive, annotate)),
    ...ownTypes(schema).map((type) => described(type, printType(type, annotate))),
  ];
  return definitions.map((lines) => lines.join('\n'));
}

function printSchemaDefinition(schema: GraphQLSchema, annotate: Annotate): Lines {
  const roots = Object.entries({
    query: schema.getQueryType(),
    mutation: schema.getMutationType(),
    subscription: schema.getSubscriptionType(),
  }).flatMap(([operation, type]) => (type ? `${operation}: ${type.name}` : []));
  return described(schema, block('schema', annotate('', schema), roots));
}

function printDirective(directive: GraphQLDirective, annotate: Annotate): Lines {
  const { name, args, isRepeatable, locations } = directive;
  const tail = `${isRepeatable ? ' repeatable' : ''} on ${locations.join(' | ')}`;
  return described(directive, call(`directive @${name}`, `@${name}`, args, tail, annotate));
}

function printType(type: GraphQLNamedType, annotate: Annotate): Lines {
  const { name } = type;
  const directives = annotate(name, type);
  if (isScalarType(type)) {
    const url = type.specifiedByURL;
    const specifiedBy = url == null ? [] : [`@specifiedBy(url: ${printString(url)})`];
    return [['scalar', name, ...specifiedBy, ...directives].join(' ')];
  }
  if (isUnionType(type)) {
    const members = `= ${type.getTypes().join(' | ')}`;
    if (directives.length === 0) return [`union ${name} ${members}`];
    return [`union ${name}`, ...indent([...directives, members])];
  }
  if (isEnumType(type)) {
    const values = type
      .getValues()
      .map((value) =>
        described(value, [value.name + suffix(`${name}.${value.name}`, value, annotate)]),
      );
    return block(`enum ${name}`, directives, values.flat());
  }
  if (isInputObjectType(type)) {
    const fields = Object.values(type.getFields()).flatMap((field) =>
      printInput(`${name}.${field.name}`, field, annotate),
    );
    return block(`input ${name}${type.isOneOf ? ' @oneOf' : ''}`, directives, fields);
  }
  const parents = type.getInterfaces().join(' & ');
  const head = `${isObjectType(type) ? 'type' : 'interface'} ${name}`;
  const fields = Object.values(type.getFields()).flatMap((field) =>
    printField(`${name}.${field.name}`, field, annotate),
  );
  return block(parents ? `${head} implements ${parents}` : head, directives, fields);
}

function printField(
  coordinate: Coordinate,
  field: GraphQLField<unknown, unknown>,
  annotate: Annotate,
): Lines {
  const tail = `: ${String(field.type)}${suffix(coordinate, field, annotate)}`;
  return described(field, call(field.name, coordinate, field.args, tail, annotate));
}

function printInput(
  coordinate: Coordinate,
  input: GraphQLArgument | GraphQLInputField,
  annotate: Annotate,
): Lines {
  let text = `${input.name}: ${String(input.type)}`;
  const value = defaultValueOf(input);
  if (value !== undefined) {
    // The literal is exact where the value is not, as in a number of twenty digits.
    const literal = input.astNode?.defaultValue;
    text += ` = ${literal ? printLiteral(literal) : printValue(value, input.type)}`;
  }
  return described(input, [text + suffix(coordinate, input, annotate)]);
}

function call(
  head: string,
  owner: Coordinate,
  args: readonly GraphQLArgument[],
  tail: string,
  annotate: Annotate,
): Lines {
  if (args.length === 0) return [head + tail];
  const lines = args.flatMap((arg) => printInput(`${owner}(${arg.name}:)`, arg, annotate));
  if (lines.length === args.length) return [`${head}(${lines.join(', ')})${tail}`];
  return [`${head}(`, ...indent(lines), `)${tail}`];
}

function suffix(coordinate: Coordinate, member: Member, annotate: Annotate): string {
  const reason = member.deprecationReason;
  const directives = [...annotate(coordinate, member)];
  if (reason === DEFAULT_DEPRECATION_REASON) directives.unshift('@deprecated');
  else if (reason != null) directives.unshift(`@deprecated(reason: ${printString(reason)})`);
  return directives.map((directive) => ` ${directive}`).join('');
}

function block(head: string, directives: Lines, body: Lines): Lines {
  const opening = directives.length === 0 ? [`${head} {`] : [head, ...indent(directives), '{'];
  return [...opening, ...indent(body), '}'];
}

function described({ description }: Member, lines: Lines): Lines {
  return description == null ? lines : [...printDescription(description), ...lines];
}

function indent(lines: Lines): Lines {
  return lines.map((line) => line && `  ${line}`);
}
