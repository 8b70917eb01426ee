import { isInterfaceType, type DocumentNode, type GraphQLSchema } from 'graphql';
import type { Coordinate, SupergraphModel } from '../model.js';
import type { FieldDraft, LocationDraft } from '../sdl/draft.js';
import { elementsOf, rootTypes } from '../sdl/elements.js';
import { shareExecutableDirectives } from '../sdl/executable-directives.js';
import { fail } from '../sdl/fail.js';
import { readFederation1 } from './federation-1.js';
import { readFederation2 } from './federation-2.js';
import { JoinFile } from './join-file.js';
import type { Link } from './links.js';
import { refuseUnsupported } from './unsupported.js';

/** Reads a supergraph that Rover, Hive or another Federation composer wrote. */
export function readApollo(
  document: DocumentNode,
  links: readonly Link[],
  join: Link,
): SupergraphModel {
  refuseUnsupported(document, links);
  const file = new JoinFile(document, links, join);
  const { schema } = file;
  const locations = [...file.graphs.values()];

  if (join.minor === 1) readFederation1(file);
  else readFederation2(file);
  for (const location of locations) spreadInterfaceObjects(schema, location);
  markShareable(locations);
  // Federation keeps an executable directive only if every subgraph defines it.
  shareExecutableDirectives(schema, locations);

  return {
    schema,
    locations: new Map(locations.map((location) => [location.name, location])),
    entrypoints: findEntrypoints(schema, locations),
    broadcastFields: new Set(),
    disputedDefaults: new Set(),
    visibility: { profiles: [], restricted: new Map(), hidden: findHidden(file) },
  };
}

function spreadInterfaceObjects(schema: GraphQLSchema, { name, types }: LocationDraft): void {
  for (const held of [...types.values()]) {
    const type = schema.getType(held.name);
    if (held.kind !== 'object' || !isInterfaceType(type)) continue;
    for (const member of schema.getPossibleTypes(type)) {
      const other = types.get(member.name);
      if (other) {
        fail(
          type.astNode,
          `The subgraph "${name}" knows ${member.name} both as the @interfaceObject ${held.name} ` +
            `and as ${other.localName}, which is not supported. Move one of them to another subgraph.`,
        );
      }
      types.set(member.name, { ...held, name: member.name });
    }
  }
}

function markShareable(locations: readonly LocationDraft[]): void {
  const first = new Map<Coordinate, FieldDraft>();
  for (const { name, kind, fields } of locations.flatMap(({ types }) => [...types.values()])) {
    if (kind !== 'object') continue;
    for (const field of fields.values()) {
      if (field.external) continue;
      const other = first.get(`${name}.${field.name}`);
      if (other) field.shareable = other.shareable = true;
      else first.set(`${name}.${field.name}`, field);
    }
  }
}

function findEntrypoints(
  schema: GraphQLSchema,
  locations: readonly LocationDraft[],
): Map<Coordinate, string> {
  const entrypoints = new Map<Coordinate, string>();
  for (const root of rootTypes(schema)) {
    for (const name of Object.keys(root.getFields())) {
      const holders = locations.filter(({ types }) => {
        const field = types.get(root.name)?.fields.get(name);
        return field && !field.external;
      });
      if (holders.length > 1) entrypoints.set(`${root.name}.${name}`, holders.at(-1)!.name);
    }
  }
  return entrypoints;
}

function findHidden(file: JoinFile): Set<Coordinate> {
  const tags = file.namesOf('tag').filter((name) => file.schema.getDirective(name.slice(1)));
  const hidden = new Set(tags);
  for (const [coordinate, element] of elementsOf(file.schema)) {
    if (file.isInaccessible(element)) hidden.add(coordinate);
  }
  return hidden;
}
