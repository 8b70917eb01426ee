import { execute, parse, subscribe, type DocumentNode, type GraphQLSchema } from 'graphql';
import type { AllErrors, Answer } from './compare.js';
import type { Graph } from './graph/model.js';
import type { Operation } from './operations/generate-operation.js';
import { Visit } from './servers/visit.js';
import { buildWhole } from './servers/whole.js';

/** One request's answers: one, or one for each event of a subscription. */
export interface Outcome {
  readonly answers: Answer[];
  readonly visit: Visit;
}

export interface Expectation extends Outcome {
  /** Every error that each answer could hold. Worked out only if asked for. */
  allErrors(): Promise<AllErrors[]>;
}

export const asJson = (value) => JSON.parse(JSON.stringify(value));

/** Collects a result, or a subscription's events. */
export async function answersOf(result): Promise<Answer[]> {
  if (!(Symbol.asyncIterator in result)) return [asJson(result)];
  const answers = [];
  for await (const event of result) answers.push(asJson(event));
  return answers;
}

/** graphql-js, on the graph in one piece. */
export class Oracle {
  readonly schema: GraphQLSchema;
  private lenient?: GraphQLSchema;

  constructor(private readonly graph: Graph) {
    this.schema = buildWhole(graph);
  }

  /** What each of the operation's sets of variables must give. */
  async expect({ kind, query, variableSets }: Operation): Promise<Expectation[]> {
    const document = parse(query, { noLocation: true });
    const expectations = [];
    for (const variables of variableSets) {
      const allErrors = async () => {
        this.lenient ??= buildWhole(this.graph, { lenient: true });
        const { answers, visit } = await run(this.lenient, kind, document, variables);
        return answers.map(({ errors = [] }) => ({ errors, wraps: visit.wraps }));
      };
      expectations.push({ ...(await run(this.schema, kind, document, variables)), allErrors });
    }
    return expectations;
  }
}

async function run(schema: GraphQLSchema, kind: string, document: DocumentNode, variableValues) {
  const visit = new Visit();
  const start = kind === 'subscription' ? subscribe : execute;
  const result = await start({ schema, document, variableValues, contextValue: visit });
  return { answers: await answersOf(result), visit };
}
