import {
  getDirectiveValues,
  GraphQLIncludeDirective,
  GraphQLSkipDirective,
  isAbstractType,
  Kind,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  type FieldNode,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  type NamedTypeNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { type Data } from '../../../data.js';
import { isPromise, type MaybePromise } from '../../../maybe-promise.js';
import { Field } from './field.js';
import { generateSelect } from './generate.js';
import type { Scope, Select } from './run.js';

/** The fields that selection sets ask of one type, in the order of the result. */
export function compileFields(
  scope: Scope,
  type: GraphQLObjectType,
  selectionSets: readonly SelectionSetNode[],
): Field[] {
  return [...collectFields(scope, type, selectionSets)].flatMap(([responseName, nodes]) => {
    const definition = fieldDefinition(scope.schema, type, nodes[0].name.value);
    if (!definition) return [];
    const below = nodes.flatMap((node) => node.selectionSet ?? []);
    const selectOn = (objectType: GraphQLObjectType): Select => selectFor(scope, objectType, below);
    return new Field(scope, type, definition, responseName, nodes, selectOn);
  });
}

function selectFor(
  scope: Scope,
  type: GraphQLObjectType,
  sets: readonly SelectionSetNode[],
): Select {
  const compile = (): Select => {
    const fields = compileFields(scope, type, sets);
    const loop = inParallel(fields);
    return generateSelect(scope, fields, { loop, gather, abandon }) ?? loop;
  };
  if (sets.length !== 1) return compile();
  const byType = scope.selects.get(sets[0]!) ?? new Map<GraphQLObjectType, Select>();
  const select = byType.get(type) ?? compile();
  scope.selects.set(sets[0]!, byType.set(type, select));
  return select;
}

/** Starts every field, and then waits for them. */
export function inParallel(fields: readonly Field[]): Select {
  const build = (values: readonly unknown[]): Data => {
    const data = Object.create(null) as Data;
    fields.forEach((field, index) => (data[field.responseName] = values[index]));
    return data;
  };
  return (run, source, path) => {
    const values: unknown[] = [];
    try {
      for (const field of fields) values.push(field.execute(run, source, path));
    } catch (error) {
      return abandon(values, error);
    }
    return values.some(isPromise) ? gather(values, build) : build(values);
  };
}

/** Finishes each field before it starts the next, as mutations must. */
export function inSeries(fields: readonly Field[]): Select {
  return (run, source, path) => {
    const data = Object.create(null) as Data;
    const start = (field: Field): MaybePromise<Data> => {
      const store = (value: unknown): Data => {
        data[field.responseName] = value;
        return data;
      };
      const value = field.execute(run, source, path);
      return isPromise(value) ? value.then(store) : store(value);
    };
    return fields.reduce<MaybePromise<Data>>(
      (before, field) => (isPromise(before) ? before.then(() => start(field)) : start(field)),
      data,
    );
  };
}

/** `Promise.all(values).then(build)`, tick for tick, with no promise made for a ready value. */
function gather(values: unknown[], build: (values: unknown[]) => Data): Promise<Data> {
  return new Promise<unknown[]>((resolve, reject) => {
    let pending = 0;
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (!isPromise(value)) continue;
      pending++;
      Promise.resolve(value).then((settled) => {
        values[index] = settled;
        if (--pending === 0) resolve(values);
      }, reject);
    }
  }).then(build);
}

/** Fails an object, once the fields that it has already started can no longer reject unheard. */
function abandon(started: unknown[], error: unknown): Promise<Data> {
  if (!started.some(isPromise)) throw error;
  return gather(started, () => ({})).finally(() => {
    throw error;
  });
}

function collectFields(
  { schema, fragments }: Scope,
  type: GraphQLObjectType,
  selectionSets: readonly SelectionSetNode[],
): Map<string, [FieldNode, ...FieldNode[]]> {
  const collected = new Map<string, [FieldNode, ...FieldNode[]]>();
  const spread = new Set<string>();
  const applies = (condition: NamedTypeNode | undefined): boolean => {
    const on = condition ? schema.getType(condition.name.value) : type;
    return on === type || (isAbstractType(on) && schema.isSubType(on, type));
  };
  const collect = ({ selections }: SelectionSetNode): void => {
    for (const node of selections.filter(isIncluded)) {
      if (node.kind === Kind.FIELD) {
        const name = (node.alias ?? node.name).value;
        if (!collected.get(name)?.push(node)) collected.set(name, [node]);
      } else if (node.kind === Kind.INLINE_FRAGMENT) {
        if (applies(node.typeCondition)) collect(node.selectionSet);
      } else if (!spread.has(node.name.value)) {
        spread.add(node.name.value);
        const fragment = fragments[node.name.value];
        if (fragment && applies(fragment.typeCondition)) collect(fragment.selectionSet);
      }
    }
  };
  selectionSets.forEach(collect);
  return collected;
}

function isIncluded(node: SelectionNode): boolean {
  return (
    getDirectiveValues(GraphQLSkipDirective, node)?.if !== true &&
    getDirectiveValues(GraphQLIncludeDirective, node)?.if !== false
  );
}

function fieldDefinition(
  schema: GraphQLSchema,
  type: GraphQLObjectType,
  name: string,
): GraphQLField<unknown, unknown> | undefined {
  const meta =
    type === schema.getQueryType()
      ? [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef]
      : [TypeNameMetaFieldDef];
  return meta.find((field) => field.name === name) ?? type.getFields()[name];
}
