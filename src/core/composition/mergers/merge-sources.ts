import {
  buildASTSchema,
  Kind,
  type DefinitionNode,
  type GraphQLObjectType,
  type GraphQLSchema,
  type SchemaDefinitionNode,
  type TypeDefinitionNode,
} from 'graphql';
import type { Coordinate, Visibility } from '../../supergraph/model.js';
import { namedTypeNode } from '../../supergraph/type-nodes.js';
import { messageOf } from '../../thrown.js';
import { type Faults } from '../faults.js';
import { groupByName, type Candidates } from '../grouping.js';
import type { Settings } from '../settings.js';
import type { Source, SourceType } from '../source.js';
import { mergeDirectiveDefinition } from './directive-definition.js';
import { mergeElement } from './element.js';
import { mergeEnum } from './enum.js';
import { Hierarchy } from './hierarchy.js';
import { findInputTypes } from './input-types.js';
import { mergeInput } from './input.js';
import { agreeOnKind, kindOf } from './kind.js';
import type { Merge } from './merge.js';
import { mergeInterface, mergeObject } from './object.js';
import { mergeScalar } from './scalar.js';
import { mergeUnion } from './union.js';

/** The merged schema, and what it was made from. */
export interface Merged {
  readonly schema: GraphQLSchema;
  readonly sources: readonly Source[];
  /** Each type as the locations that agree on its kind have it. */
  readonly types: ReadonlyMap<string, Candidates<SourceType>>;
  readonly visibility: Visibility;
  readonly disputedDefaults: ReadonlySet<Coordinate>;
}

const mergers = {
  object: mergeObject,
  interface: mergeInterface,
  union: mergeUnion,
  enum: mergeEnum,
  input: mergeInput,
  scalar: mergeScalar,
} satisfies Record<
  string,
  (candidates: Candidates<SourceType>, merge: Merge) => TypeDefinitionNode
>;

/** Merges the sources' definitions, and builds the one schema from them. */
export function mergeSources(
  sources: readonly Source[],
  settings: Settings,
  faults: Faults,
): Merged {
  const types = new Map<string, Candidates<SourceType>>();
  for (const [name, namesakes] of groupByName(sources, (source) => source.types.values())) {
    types.set(name, agreeOnKind(namesakes, faults));
  }
  const merge: Merge = {
    settings,
    faults,
    types,
    directives: groupByName(sources, (source) => source.directives.values()),
    hierarchy: new Hierarchy(types),
    subgraphs: new Set(sources.filter((source) => source.isSubgraph).map(({ name }) => name)),
    inputTypes: findInputTypes(sources),
    restricted: new Map(),
    hidden: new Set(),
    disputedDefaults: new Set(),
    complexities: [],
  };

  const definitions = [
    mergeSchemaBlock(sources, merge),
    ...Array.from(merge.directives.values(), (each) => mergeDirectiveDefinition(each, merge)),
    ...Array.from(types.values(), (each) => mergers[kindOf(each[0])](each, merge)),
  ];

  const { restricted, hidden, disputedDefaults } = merge;
  const visibility = { profiles: profilesOf(sources, settings), restricted, hidden };
  return { schema: build(definitions, merge), sources, types, visibility, disputedDefaults };
}

function mergeSchemaBlock(sources: readonly Source[], merge: Merge): SchemaDefinitionNode {
  const blocks = sources.map(({ schema }) => schema);
  const { description, directives } = mergeElement(blocks, {}, merge);
  const roots = new Map(sources.flatMap((source) => [...source.roots]));
  return {
    kind: Kind.SCHEMA_DEFINITION,
    description,
    directives,
    operationTypes: Array.from(roots, ([operation, name]) => ({
      kind: Kind.OPERATION_TYPE_DEFINITION,
      operation,
      type: namedTypeNode(name),
    })),
  };
}

function profilesOf(sources: readonly Source[], settings: Settings): string[] {
  const named = ({ annotated }: Source): string[] =>
    annotated.flatMap((each) => each.profiles ?? []);
  return [...new Set(settings.visibilityProfiles ?? sources.flatMap(named))];
}

function build(definitions: readonly DefinitionNode[], merge: Merge): GraphQLSchema {
  let schema: GraphQLSchema;
  try {
    schema = buildASTSchema({ kind: Kind.DOCUMENT, definitions }, { assumeValidSDL: true });
  } catch (error) {
    // A conflict of kinds can leave an output type where an input belongs, and says so itself.
    merge.faults.throwIfAny();
    const message = `The merged schema cannot be built: ${messageOf(error)}`;
    merge.faults.add({
      code: 'INVALID_MERGED_SCHEMA',
      coordinate: 'schema',
      locations: [],
      message,
    });
    throw merge.faults.toError();
  }
  for (const { typeName, fieldName, complexity } of merge.complexities) {
    const field = (schema.getType(typeName) as GraphQLObjectType).getFields()[fieldName]!;
    field.extensions = { complexity };
  }
  return schema;
}
