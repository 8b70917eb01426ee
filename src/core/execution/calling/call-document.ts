import {
  Kind,
  OperationTypeNode,
  parse,
  parseType,
  print,
  visit,
  type ASTNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type OperationDefinitionNode,
  type SelectionNode,
  type VariableDefinitionNode,
} from 'graphql';
import type { OperationDirective, Plan, PlanVariable } from '../../planning/plan.js';
import type { Location } from '../../supergraph/model.js';
import { namedTypeNode, nameNode } from '../../supergraph/type-nodes.js';
import type { Batch } from '../joining/batch.js';

/** The name under which a call's result holds one batch, or one key of a single lookup. */
const resultAlias = (batch: number, key?: number): string =>
  key === undefined ? `_${batch}` : `_${batch}_${key}`;

/** A variable that carries keys: all of a list lookup's, or one of a single lookup's. */
export interface KeyVariable {
  readonly name: string;
  readonly batch: number;
  readonly argument: number;
  /** Absent where the variable takes the whole list. */
  readonly key: number | undefined;
}

/** What all the documents of one plan are made from. */
export interface DocumentParts {
  readonly plan: Plan;
  readonly fragments: ReadonlyMap<string, FragmentDefinitionNode>;
  readonly keyPrefix: string;
  /** The slots of root fields that several locations are asked for, and any may fail to answer. */
  readonly broadcastSlots: ReadonlySet<string>;
}

/** The document that asks one location for some batches. It has no request values, and is reused. */
export class CallDocument {
  readonly document: DocumentNode;
  readonly operationType: OperationTypeNode;
  readonly hasSeparateAnswers: boolean;
  readonly operationName: string | undefined;
  readonly clientVariables: readonly PlanVariable[];
  readonly keyVariables: KeyVariable[] = [];
  /** For each batch, where the result holds its list, or each key of a single lookup. */
  readonly aliases: (readonly string[])[] = [];
  /** Roughly how long its selections are. */
  readonly textLength: number;
  private readonly keyDefinitions: VariableDefinitionNode[] = [];
  private readonly keyPrefix: string;
  private text: string | undefined;

  constructor(
    { plan, fragments, keyPrefix, broadcastSlots }: DocumentParts,
    location: Location | undefined,
    batches: readonly Batch[],
  ) {
    const { step } = batches[0]!;
    const isTop = !step.lookup && step.shape.index === 0;
    this.operationType = isTop ? (plan.operation as OperationTypeNode) : OperationTypeNode.QUERY;
    this.hasSeparateAnswers = !isTop || step.plan.slots.some((slot) => broadcastSlots.has(slot));
    this.operationName = plan.name && `${plan.name}_${step.id}`;
    this.keyPrefix = keyPrefix;
    this.textLength = batches.reduce((sum, batch) => sum + batch.step.plan.selection.length, 0);

    const accepted = (
      directives: readonly OperationDirective[] | undefined,
      position: string,
    ): string =>
      (directives ?? [])
        .filter(({ name }) => location?.directives.get(name)?.includes(position))
        .map(({ text }) => ` ${text}`)
        .join('');
    const directives = accepted(plan.directives, this.operationType.toUpperCase());
    const head = parseHead('', directives);
    const uses = findUses([head, ...batches.map((batch) => batch.step.selectionSet)], fragments);
    this.clientVariables = plan.variables.filter(({ name }) => uses.variables.has(name));
    const definitions = this.clientVariables.map(
      (variable) => variable.definition + accepted(variable.directives, 'VARIABLE_DEFINITION'),
    );

    const selections = batches.flatMap((batch, index) => this.select(batch, index));
    const operation: OperationDefinitionNode = {
      ...head,
      operation: this.operationType,
      name: this.operationName ? nameNode(this.operationName) : undefined,
      variableDefinitions: [
        ...(parseHead(definitions.join(' '), '').variableDefinitions ?? []),
        ...this.keyDefinitions,
      ],
      selectionSet: { kind: Kind.SELECTION_SET, selections },
    };
    this.document = { kind: Kind.DOCUMENT, definitions: [operation, ...uses.fragments] };
  }

  get query(): string {
    return (this.text ??= print(this.document));
  }

  private select({ step, keys }: Batch, batch: number): readonly SelectionNode[] {
    this.aliases[batch] = [];
    if (!step.lookup) return step.selectionSet.selections;
    const { field, list, typeName } = step.lookup.plan;
    const typeCondition = namedTypeNode(typeName);
    const selectionSet: FieldNode['selectionSet'] = {
      kind: Kind.SELECTION_SET,
      selections: [{ kind: Kind.INLINE_FRAGMENT, typeCondition, selectionSet: step.selectionSet }],
    };
    const args = step.lookup.arguments.map((each) => ({
      ...each,
      type: parseType(each.type, { noLocation: true }),
    }));

    const call = (key: number | undefined): FieldNode => ({
      kind: Kind.FIELD,
      alias: nameNode(resultAlias(batch, key)),
      name: nameNode(field),
      arguments: args.map(({ name, type, perKey }, argument) => {
        const own = perKey ? key : undefined;
        const variable = {
          kind: Kind.VARIABLE,
          name: nameNode(`${this.keyPrefix}${apartFromAlias(name)}${resultAlias(batch, own)}`),
        } as const;
        // A constant is defined once, and serves every key.
        if (perKey || !key) {
          this.keyDefinitions.push({ kind: Kind.VARIABLE_DEFINITION, variable, type });
          this.keyVariables.push({
            name: variable.name.value,
            batch,
            argument,
            key: perKey ? key : 0,
          });
        }
        return { kind: Kind.ARGUMENT, name: nameNode(name), value: variable };
      }),
      selectionSet,
    });
    const calls = list ? [call(undefined)] : keys.all.map((_, key) => call(key));
    this.aliases[batch] = calls.map(({ alias }) => alias!.value);
    return calls;
  }
}

/** A prefix for the variables that carry keys, which none of the client's has. */
export function keyPrefixFor(variables: readonly PlanVariable[]): string {
  const taken = new Set(variables.map(({ name }) => /^_\d*/.exec(name)?.[0]));
  let prefix = '_';
  for (let serial = 0; taken.has(prefix); serial++) prefix = `_${serial}`;
  return prefix;
}

/** Or the argument `id_0` of batch 1 would share a variable with `id` of batch 0, key 1. */
function apartFromAlias(argumentName: string): string {
  return /_\d+_*$/.test(argumentName) ? `${argumentName}_` : argumentName;
}

function parseHead(variables: string, directives: string): OperationDefinitionNode {
  const text = `query ${variables && `(${variables})`}${directives} { __typename }`;
  return parse(text, { noLocation: true }).definitions[0] as OperationDefinitionNode;
}

/** The variables and fragments that some nodes use, directly or through fragments. */
function findUses(
  roots: readonly ASTNode[],
  known: ReadonlyMap<string, FragmentDefinitionNode>,
): { variables: Set<string>; fragments: FragmentDefinitionNode[] } {
  const variables = new Set<string>();
  const nodes = new Set(roots);
  for (const node of nodes) {
    visit(node, {
      Variable: ({ name }) => void variables.add(name.value),
      FragmentSpread: ({ name }) => void nodes.add(known.get(name.value)!),
    });
  }
  return {
    variables,
    fragments: [...nodes].filter((node) => node.kind === Kind.FRAGMENT_DEFINITION),
  };
}
