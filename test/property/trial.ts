import { findSchemaDifference } from './check-schema.js';
import { findDifference } from './compare.js';
import { generateGraph } from './graph/generate-graph.js';
import type { Graph, GraphKind } from './graph/model.js';
import { generateOperation, type Operation } from './operations/generate-operation.js';
import { shrink } from './operations/shrink.js';
import { Oracle, type Expectation, type Outcome } from './oracle.js';
import { Random } from './random.js';
import { findUnhandled } from './rejections.js';
import { buildLocation, type LocationServer } from './servers/location.js';
import { buildSubjects, type Mode, type Sabotage, type Subjects } from './subjects.js';

const STALL_MS = 10_000;

/** Where the engine and the oracle part. */
export interface Disagreement {
  readonly reason: string;
  readonly operation: Operation;
  readonly expected: Outcome;
  readonly actual?: Outcome;
}

/** One graph, built whole and split. */
export class Trial {
  readonly graph: Graph;
  readonly oracle: Oracle;
  readonly servers: LocationServer[];
  private subjects: Subjects;

  constructor(
    readonly kind: GraphKind,
    readonly seed: number,
    private readonly sabotage?: Sabotage,
  ) {
    this.graph = generateGraph(kind, seed);
    this.oracle = new Oracle(this.graph);
    this.servers = this.graph.locations.map((location) => buildLocation(this.graph, location));
  }

  /** Composes the locations, and tells what is wrong with the result, if anything. */
  compose(): string | undefined {
    try {
      this.subjects = buildSubjects(this.servers, this.sabotage);
    } catch (error) {
      return `The graph does not compose: ${error.faults ? error.message : error.stack}`;
    }
    const { schema } = this.subjects.client.supergraph;
    return findSchemaDifference(this.graph, this.oracle.schema, schema);
  }

  /** Each operation has a seed of its own, so that it can be replayed alone. */
  operation(index: number): Operation {
    const random = new Random(`${this.kind} graph ${this.seed} operation ${index}`);
    return generateOperation(this.graph, this.oracle.schema, random);
  }

  /** Runs an operation with each set of variables, up to the first disagreement. */
  async run(operation: Operation, expectations: Expectation[], mode: Mode) {
    const outcomes: Outcome[] = [];
    const graphqlJsRan = mode !== 'hot' || operation.kind === 'subscription';
    // What the oracle has left is not the engine's.
    await findUnhandled({ graphqlJsRan: true });
    for (const [index, expected] of expectations.entries()) {
      let actual: Outcome, reason: string;
      try {
        const variables = operation.variableSets[index];
        actual = await unlessStalled(this.subjects.byMode[mode](operation.query, variables));
        reason = (await findUnhandled({ graphqlJsRan })) ?? (await judge(expected, actual));
      } catch (error) {
        reason = `The engine threw: ${error.stack}`;
      }
      if (reason) return { outcomes, disagreement: { reason, operation, expected, actual } };
      outcomes.push(actual);
    }
    return { outcomes };
  }

  /** The same disagreement, or another, in the smallest operation that has one. */
  async shrink(original: Disagreement, mode: Mode): Promise<Disagreement> {
    let smallest = original;
    await shrink(original.operation, this.oracle.schema, async (operation) => {
      const { disagreement } = await this.run(operation, await this.oracle.expect(operation), mode);
      smallest = disagreement ?? smallest;
      return disagreement !== undefined;
    });
    return smallest;
  }
}

async function judge(expected: Expectation, { answers, visit }: Outcome) {
  if (visit.violations.length > 0) return visit.violations[0];
  if (answers.length !== expected.answers.length) return 'The number of events differs.';
  for (const [event, answer] of answers.entries()) {
    const allErrors = async () => (await expected.allErrors())[event];
    const difference = await findDifference(expected.answers[event], answer, allErrors);
    if (difference) return difference;
  }
  const [wanted, ran] = [expected.visit, visit].map(({ mutations }) => mutations.join(' '));
  return wanted === ran ? undefined : `The mutations that ran differ: ${ran}, and not ${wanted}`;
}

function unlessStalled<T>(work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('It never answered.')), STALL_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
