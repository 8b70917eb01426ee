import {
  parse,
  type ExecutionResult,
  type FragmentDefinitionNode,
  type GraphQLSchema,
} from 'graphql';
import type { Data } from '../data.js';
import { PLAN_FORMAT, type Plan } from '../planning/plan.js';
import type { SupergraphModel } from '../supergraph/model.js';
import { CallDocument, keyPrefixFor, type DocumentParts } from './calling/call-document.js';
import type { DocumentCache } from './calling/document-cache.js';
import { CompiledStep } from './compiled-step.js';
import type { Faults } from './faults.js';
import type { Batch } from './joining/batch.js';
import { generateShaper, type QuickShaper } from './shaping/generated-shaper.js';
import { Shapes, type ShapeField } from './shaping/shape.js';
import { shapeResult } from './shaping/shaper.js';

/** What all the plans of one client share. */
export interface PlanContext {
  readonly model: SupergraphModel;
  readonly documents: DocumentCache;
  readonly compileAfter: number;
}

let nextId = 0;

/** A plan made ready to run. Throws if the plan does not fit the graph, as a stored one may not. */
export class CompiledPlan {
  readonly steps: readonly CompiledStep[];
  /** The steps that wait for none. */
  readonly first: readonly CompiledStep[];
  /** For each step, how many it waits for. */
  readonly waits: readonly number[];
  /** The root fields whose null would take all data, by name. */
  readonly requiredRootFields: ReadonlyMap<string, ShapeField>;
  private readonly id = nextId++;
  private readonly shapes: Shapes;
  private readonly rootFields: readonly ShapeField[];
  private readonly parts: DocumentParts;
  /** By signature, the documents of calls with one batch of any size: the usual ones. */
  private readonly plainDocuments: CallDocument[] = [];
  private runs = 0;
  private quickShaper: QuickShaper | undefined;

  constructor(
    readonly plan: Plan,
    /** The schema that the client sees. */
    readonly schema: GraphQLSchema,
    private readonly context: PlanContext,
  ) {
    const { model } = context;
    if (plan.format !== PLAN_FORMAT) throw new Error('The plan has another format.');
    const stray = plan.steps.find(
      ({ location }) => location !== null && !model.locations.has(location),
    );
    if (stray) throw new Error(`The plan calls the unknown location "${stray.location}".`);

    this.shapes = new Shapes(plan.places, model.schema, schema);
    this.rootFields = this.shapes.at(0).fields!;
    const required = this.rootFields.filter(({ wrapping }) => wrapping.required);
    this.requiredRootFields = new Map(required.map((field) => [field.name, field]));
    this.parts = documentParts(plan, this.rootFields);

    const signatures = new Map<string, number>();
    const intern = (text: string): number =>
      signatures.get(text) ?? signatures.set(text, signatures.size).size - 1;
    this.steps = plan.steps.map((step) => new CompiledStep(step, { shapes: this.shapes, intern }));
    for (const step of this.steps)
      for (const id of step.plan.after) this.steps[id]!.dependents.push(step);
    this.waits = plan.steps.map(({ after }) => after.length);
    this.first = this.steps.filter(({ id }) => this.waits[id] === 0);
  }

  /** Counts a run. A plan that is run often enough gets generated code. */
  noteRun(): void {
    if (this.runs++ !== this.context.compileAfter) return;
    this.quickShaper = generateShaper(this.shapes.at(0));
    for (const step of this.steps) step.optimize();
  }

  documentFor(batches: readonly Batch[]): CallDocument {
    const { step } = batches[0]!;
    if (batches.length === 1 && !isSingle(step))
      return (this.plainDocuments[step.signature] ??= this.write(batches));

    const id = `${this.id}:${batches.map(batchId).join()}`;
    let document = this.context.documents.get(id);
    if (!document) this.context.documents.set(id, (document = this.write(batches)));
    return document;
  }

  shape(root: Data, faults: Faults): ExecutionResult {
    const data = faults.isEmpty ? this.quickShaper?.(root) : undefined;
    return data ? { data } : shapeResult(this.rootFields, root, faults);
  }

  private write(batches: readonly Batch[]): CallDocument {
    const location = this.context.model.locations.get(batches[0]!.step.plan.location!);
    return new CallDocument(this.parts, location, batches);
  }
}

const isSingle = (step: CompiledStep): boolean => step.lookup?.plan.list === false;

function batchId({ step, keys }: Batch): string | number {
  return isSingle(step) ? `${step.signature}x${keys.size}` : step.signature;
}

function documentParts(plan: Plan, rootFields: readonly ShapeField[]): DocumentParts {
  const fragments = plan.fragments.map(
    (text) => parse(text, { noLocation: true }).definitions[0] as FragmentDefinitionNode,
  );
  const broadcast = rootFields.flatMap((field) =>
    field.fallbacks ? [field, ...field.fallbacks] : [],
  );
  return {
    plan,
    fragments: new Map(fragments.map((fragment) => [fragment.name.value, fragment])),
    keyPrefix: keyPrefixFor(plan.variables),
    broadcastSlots: new Set(broadcast.map(({ slot }) => slot)),
  };
}
