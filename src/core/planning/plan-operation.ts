import { Kind, type DocumentNode, type GraphQLSchema, type OperationDefinitionNode } from 'graphql';
import type { ResolvedLimits } from '../request/limits/limits.js';
import type { Variables } from '../request/request.js';
import type { SupergraphModel } from '../supergraph/model.js';
import { Atlas } from '../supergraph/reach/atlas.js';
import { SelectionReader } from '../supergraph/reach/selection.js';
import { ArgumentWriter } from './arguments.js';
import { Budget } from './budget.js';
import { isIncluded } from './conditions.js';
import { describeDirectives } from './directives.js';
import { Piece, piecesOf, type StepDraft } from './draft.js';
import { PiecePrinter } from './piece-printer.js';
import { PLAN_FORMAT, type Plan, type Step } from './plan.js';
import { Planner } from './planner.js';
import { inGenerations, stepFinder } from './step-order.js';

/** A valid operation, and the schema that it is valid in. */
export interface PlannableOperation {
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
  readonly operation: OperationDefinitionNode;
}

/**
 * Plans an operation. Of the variables, only those of `@skip` and `@include` are read.
 *
 * 1. Selections are collected for each type of object, with fragments and conditions resolved.
 * 2. Each field is routed to a location (routing.ts, root-fields.ts), from what is within reach of its object.
 * 3. Fields that leave their object's location go in a step. Its key and its fields' requirements
 *    are planned as further fields, and the step waits for whatever fetches them (object-planner.ts).
 * 4. The objects under each field become a place, planned in the same way (planner.ts).
 * 5. The drafts are put in order (step-order.ts) and printed (piece-printer.ts).
 */
export function planOperation(
  model: SupergraphModel,
  { schema, document, operation }: PlannableOperation,
  variables: Variables,
  limits: ResolvedLimits,
): Plan {
  const budget = new Budget(limits);
  const fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const reader = new SelectionReader(
    schema,
    new Map(fragments.map((node) => [node.name.value, node])),
    (node) => {
      budget.spend('selection');
      if (node.kind === Kind.FIELD) budget.spend('character', node.alias?.value.length ?? 0);
      return isIncluded(node, variables);
    },
  );
  const planner = new Planner(Atlas.of(model), new ArgumentWriter(model, operation), budget);
  planner.planRoot(
    schema.getRootType(operation.operation)!.name,
    reader.read([operation.selectionSet]),
  );

  const holders = stepFinder(planner.steps);
  const drafts = inGenerations(planner.steps, holders);
  const ids = new Map(drafts.map((draft, id) => [draft, id]));
  const printer = new PiecePrinter(piecesOf(drafts));
  const steps = drafts.map((draft, id) => {
    const after = holders(draft.after).map((earlier) => ids.get(earlier)!);
    return finishStep(
      draft,
      id,
      after.sort((a, b) => a - b),
      printer,
    );
  });
  return {
    format: PLAN_FORMAT,
    operation: operation.operation,
    ...(operation.name && { name: operation.name.value }),
    steps,
    places: planner.places.map(({ parents, abstract, variants }) => ({
      parents: [...parents.values()],
      abstract,
      variants,
    })),
    variables: planner.argumentWriter.variables,
    fragments: printer.fragments,
    directives: describeDirectives(operation.directives),
  };
}

function finishStep(draft: StepDraft, id: number, after: number[], printer: PiecePrinter): Step {
  const { place, content, type, only, follows, lookup } = draft;
  const requirements = Array.from(draft.requirements, ([slot, fields]) => ({ slot, fields }));
  return {
    id,
    location: content instanceof Piece ? content.location.name : null,
    after,
    path: place.path,
    place: place.index,
    type,
    ...(only && { only }),
    ...(content instanceof Piece ? printContent(content, draft.echo, printer) : content),
    ...(lookup && { lookup: { ...lookup, ...(requirements.length > 0 && { requirements }) } }),
    ...(!lookup && place.index > 0 && hasNonNullField(content) && { alone: true }),
    ...(follows && { follows }),
  };
}

function hasNonNullField(content: StepDraft['content']): boolean {
  if (!(content instanceof Piece)) return false;
  return content.selected.some(({ name }) => content.type.fields.get(name)!.type.endsWith('!'));
}

function printContent(
  piece: Piece,
  echo: string | undefined,
  printer: PiecePrinter,
): Pick<Step, 'selection' | 'slots'> {
  const slots = new Set(piece.selected.map(({ slot }) => slot));
  if (piece.selectsTypeName) slots.add('__typename');
  return { selection: `{ ${printer.print(piece)}${echo ? ` ${echo}` : ''} }`, slots: [...slots] };
}
