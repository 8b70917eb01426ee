import {
  parse,
  type ExecutionResult,
  type FragmentDefinitionNode,
  type GraphQLSchema,
} from 'graphql';
import type { Data } from '../data.js';
import { PLAN_FORMAT, type Plan } from '../planning/plan.js';
import type { SupergraphModel } from '../supergraph/model.js';
import { CallDocument } from './calling/call-document.js';
import { CompiledStep } from './compiled-step.js';
import type { Faults } from './faults.js';
import type { Batch } from './joining/batch.js';
import { generateShaper, type QuickShaper } from './shaping/generated-shaper.js';
import { Shapes, type ShapeField } from './shaping/shape.js';
import { shapeResult } from './shaping/shaper.js';

/** Bounds the documents kept for one plan: single lookups need one for each number of keys. */
const MAX_DOCUMENTS_WEIGHT = 4096;
const DOCUMENT_WEIGHT = 32;

/** A plan made ready to run. Throws if the plan does not fit the graph, as a stored one may not. */
export class CompiledPlan {
  readonly steps: readonly CompiledStep[];
  /** The steps that wait for none. */
  readonly first: readonly CompiledStep[];
  /** For each step, how many it waits for. */
  readonly waits: readonly number[];
  readonly rootFields: readonly ShapeField[];
  private readonly shapes: Shapes;
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private readonly documents = new Map<string | number, CallDocument>();
  private documentsWeight = 0;
  private runs = 0;
  private quickShaper: QuickShaper | undefined;

  constructor(
    readonly plan: Plan,
    private readonly model: SupergraphModel,
    /** The schema that the client sees. */
    readonly schema: GraphQLSchema,
    private readonly compileAfter: number,
  ) {
    if (plan.format !== PLAN_FORMAT) throw new Error('The plan has another format.');
    const stray = plan.steps.find(
      ({ location }) => location !== null && !model.locations.has(location),
    );
    if (stray) throw new Error(`The plan calls the unknown location "${stray.location}".`);

    this.shapes = new Shapes(plan.places, model.schema, schema);
    this.rootFields = this.shapes.at(0).fields!;
    for (const text of plan.fragments) {
      const fragment = parse(text, { noLocation: true }).definitions[0] as FragmentDefinitionNode;
      this.fragments.set(fragment.name.value, fragment);
    }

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
    if (this.runs++ !== this.compileAfter) return;
    this.quickShaper = generateShaper(this.shapes.at(0));
    for (const step of this.steps) step.optimize();
  }

  documentFor(batches: readonly Batch[]): CallDocument {
    const id = batches.length === 1 ? batchId(batches[0]!) : batches.map(batchId).join();
    let document = this.documents.get(id);
    if (!document) {
      const location = this.model.locations.get(batches[0]!.step.plan.location!);
      document = new CallDocument(this.plan, this.fragments, location, batches);
      this.keep(id, document);
    }
    return document;
  }

  shape(root: Data, faults: Faults): ExecutionResult {
    const data = faults.isEmpty ? this.quickShaper?.(root) : undefined;
    return data ? { data } : shapeResult(this.rootFields, root, faults);
  }

  private keep(id: string | number, document: CallDocument): void {
    const weight = DOCUMENT_WEIGHT + document.keyVariables.length;
    if (weight > MAX_DOCUMENTS_WEIGHT) return;
    this.documentsWeight += weight;
    for (const [oldId, old] of this.documents) {
      if (this.documentsWeight <= MAX_DOCUMENTS_WEIGHT) break;
      this.documents.delete(oldId);
      this.documentsWeight -= DOCUMENT_WEIGHT + old.keyVariables.length;
    }
    this.documents.set(id, document);
  }
}

function batchId({ step, keys }: Batch): string | number {
  return step.lookup?.plan.list === false ? `${step.signature}x${keys.size}` : step.signature;
}
