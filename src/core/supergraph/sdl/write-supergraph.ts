import {
  isInterfaceType,
  isObjectType,
  isSpecifiedDirective,
  type ConstDirectiveNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import { ENTITIES_FIELD } from '../entities-lookup.js';
import { printFieldSet } from '../field-set.js';
import type { Coordinate, Location, LocationType, Lookup, SupergraphModel } from '../model.js';
import { printTemplate } from '../template.js';
import { namedTypeIn, nodesOf, ownTypes, type Element } from './elements.js';
import { impliedPossibleTypes, SUPERGRAPH_FORMAT, type FormatArguments } from './format.js';
import { Marks } from './marks.js';
import { printDefinitions } from './print-schema.js';
import { printLiteral, printUse } from './print-value.js';

/** A type in one of the locations that have it. */
type Holding = readonly [location: Location, type: LocationType];

/** Writes a model as SDL that `readSupergraph` reads back into an equal model. */
export function writeSupergraph(model: SupergraphModel): string {
  const { schema, visibility } = model;
  const marks = new Marks(schema);
  markSchema(model, marks);
  for (const type of ownTypes(schema)) {
    const holdings = [...model.locations.values()].flatMap((location): Holding[] => {
      const held = location.types.get(type.name);
      return held ? [[location, held]] : [];
    });
    markType(schema, type, holdings, marks);
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      markField(model, `${type.name}.${field.name}`, field, holdings, marks);
    }
  }
  for (const coordinate of model.broadcastFields) marks.add(coordinate, 'broadcast', {});
  for (const coordinate of model.disputedDefaults) marks.add(coordinate, 'disputedDefault', {});
  for (const coordinate of visibility.hidden) marks.add(coordinate, 'hidden', {});
  for (const [coordinate, profiles] of visibility.restricted) {
    marks.add(coordinate, 'visibility', { profiles });
  }

  const definitions = printDefinitions(schema, (coordinate, element) => [
    ...marks.on(coordinate),
    ...printAppliedDirectives(schema, element),
  ]);
  return `${[...definitions, marks.printDefinitions(visibility.profiles)].join('\n\n')}\n`;
}

function markSchema({ locations, visibility }: SupergraphModel, marks: Marks): void {
  const hiddenDirectives = [...visibility.hidden].flatMap(
    (name) => /^@(\w+)$/.exec(name)?.[1] ?? [],
  );
  marks.add('', 'supergraph', {
    format: SUPERGRAPH_FORMAT,
    hiddenDirectives: unlessEmpty(hiddenDirectives.sort()),
  });
  for (const { name, url, directives } of locations.values()) {
    const definitions = [...directives].map(([name, places]) => `${name} on ${places.join(' | ')}`);
    marks.add('', 'location', { name, url, directives: unlessEmpty(definitions) });
  }
}

function markType(
  schema: GraphQLSchema,
  type: GraphQLNamedType,
  holdings: readonly Holding[],
  marks: Marks,
): void {
  for (const [location, held] of holdings) {
    const implied = impliedPossibleTypes(schema, held, location.types);
    const isImplied =
      implied.length === held.possibleTypes.size &&
      implied.every((name) => held.possibleTypes.has(name));
    const differences = {
      localName: held.localName === held.name ? undefined : held.localName,
      interfaceObject: (held.kind === 'object' && isInterfaceType(type)) || undefined,
      possibleTypes: isImplied ? undefined : [...held.possibleTypes],
    };
    // A type's fields say that the location has it.
    if (held.fields.size === 0 || Object.values(differences).some(Boolean)) {
      marks.add(type.name, 'sourceType', { location: location.name, ...differences });
    }
  }
  for (const [{ name: location }, { keys }] of holdings) {
    for (const key of keys) marks.add(type.name, 'key', { key: printFieldSet(key), location });
  }
  for (const [{ name: location }, { lookups }] of holdings) {
    for (const lookup of lookups) {
      marks.add(type.name, 'resolver', { location, ...describeLookup(schema, lookup) });
    }
  }
}

function describeLookup(
  schema: GraphQLSchema,
  { key, field, list, positional, arguments: args }: Lookup,
): Omit<FormatArguments['resolver'], 'location'> {
  const types = new Map(args.map(({ name, type }) => [name, namedTypeIn(schema, type)]));
  const described = {
    list,
    key: printFieldSet(key),
    field,
    arguments: printTemplate(
      args.map(({ name, template }) => [name, template]),
      (name) => types.get(name),
    ),
    argumentTypes: args.map(({ name, type }) => `${name}: ${type}`).join(', '),
    positional,
  };
  const isFederation =
    field === ENTITIES_FIELD &&
    list &&
    positional &&
    described.arguments === 'representations: $' &&
    described.argumentTypes === 'representations: [_Any!]!';
  return isFederation ? { key: described.key, field } : described;
}

function markField(
  model: SupergraphModel,
  coordinate: Coordinate,
  field: GraphQLField<unknown, unknown>,
  holdings: readonly Holding[],
  marks: Marks,
): void {
  for (const [{ name: location }, { fields }] of holdings) {
    const held = fields.get(field.name);
    if (!held) continue;
    marks.add(coordinate, 'source', {
      location,
      type: held.type === String(field.type) ? undefined : held.type,
      external: held.external,
      shareable: held.shareable,
      requires: held.requires && printFieldSet(held.requires),
      provides: held.provides && printFieldSet(held.provides),
      entrypoint: model.entrypoints.get(coordinate) === location,
    });
  }
  const { complexity: value } = field.extensions;
  if (typeof value === 'number' && Number.isFinite(value)) {
    marks.add(coordinate, 'complexity', { value });
  }
}

function printAppliedDirectives(schema: GraphQLSchema, element: Element): string[] {
  const isOwn = ({ name }: ConstDirectiveNode): boolean => {
    const directive = schema.getDirective(name.value);
    return !!directive && !isSpecifiedDirective(directive);
  };
  return nodesOf(element)
    .flatMap(({ directives = [] }) => directives.filter(isOwn))
    .map(({ name, arguments: args = [] }) =>
      printUse(
        name.value,
        args.map((arg) => `${arg.name.value}: ${printLiteral(arg.value)}`),
      ),
    );
}

function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}
