// The ways in which the engine is run. Each must give the oracle's answers.
import { execute, getOperationAST, parse, subscribe, validate } from 'graphql';
import type { DocumentNode } from 'graphql';
import { StitchingClient } from '../../src/core/index.js';
import type { EngineOptions, LocationRequest, Plan } from '../../src/core/index.js';
import { SECRET } from './operations/inputs.js';
import { answersOf, asJson, type Outcome } from './oracle.js';
import { hash } from './random.js';
import type { LocationServer } from './servers/location.js';
import { Visit } from './servers/visit.js';

export const MODES = ['cold', 'hot', 'shared cache', 'reloaded'] as const;
export type Mode = (typeof MODES)[number];

export type Subject = (query: string, variables: Record<string, unknown>) => Promise<Outcome>;

/** Changes a plan on its way through the cache. */
export type Sabotage = (plan: Plan) => void;

export interface Subjects {
  readonly client: StitchingClient;
  readonly byMode: Record<Mode, Subject>;
}

export function buildSubjects(servers: LocationServer[], sabotage?: Sabotage): Subjects {
  const logs: string[] = [];
  const log = (line: string) => void logs.push(line);
  const shared = { maskErrors: false, logger: { warn: log, error: log }, compileAfter: Infinity };
  const byName = (pick) => Object.fromEntries(servers.map((it) => [it.name, pick(it)]));
  const checked = byName(checkingExecutable);

  const client = new StitchingClient({
    ...shared,
    locations: byName((it) => ({ ...it.definition, executable: checked[it.name] })),
  });
  const { supergraph } = client;
  const another = (options: EngineOptions & { supergraph?: string; executables?: object }) =>
    subjectOf(
      new StitchingClient({ ...shared, supergraph, executables: checked, ...options }),
      logs,
    );

  const byMode = {
    cold: subjectOf(client, logs),
    hot: onFirstUse(() => another({ compileAfter: 0, executables: byName((it) => it.schema) })),
    'shared cache': onFirstUse(() => throughSharedCache(another, sabotage)),
    reloaded: onFirstUse(() => another({ supergraph: supergraph.toSDL() })),
  };
  return { client, byMode };
}

function onFirstUse(build: () => Subject): Subject {
  let subject: Subject;
  return (query, variables) => (subject ??= build())(query, variables);
}

function subjectOf(client: StitchingClient, logs: string[]): Subject {
  return async (query, variables) => {
    const visit = new Visit();
    const request = { query, variables: asJson(variables), context: visit };
    const isSubscription = query.startsWith('subscription');
    const result = await (isSubscription ? client.subscribe(request) : client.execute(request));
    const answers = await answersOf(result);
    visit.violations.push(...logs.splice(0).map((line) => `The engine logged: ${line}`));
    if (Object.keys(Object.prototype).length > 0) visit.violations.push('A prototype was changed.');
    return { answers, visit };
  };
}

/** One client plans and stores, and another answers from what it finds in the cache. */
function throughSharedCache(another: (options: EngineOptions) => Subject, sabotage?: Sabotage) {
  const plans = new Map<string, string>();
  let replanned = false;
  const writer = another({ planCache: plans });
  const reader = another({
    planCache: {
      get(key) {
        if (!sabotage || !plans.has(key)) return plans.get(key);
        const plan = JSON.parse(plans.get(key));
        sabotage(plan);
        return JSON.stringify(plan);
      },
      set: () => (replanned = true),
    },
  });

  return async (query: string, variables) => {
    replanned = false;
    await writer(query, variables);
    const { answers, visit } = await reader(query, variables);
    if (replanned) visit.violations.push('The second client did not use the stored plan.');
    if (JSON.stringify(variables).includes(SECRET)) {
      visit.reached.add('trust: request values beside a cached plan');
      const leaks = [...plans].some(([key, plan]) => (key + plan).includes(SECRET));
      if (leaks) visit.violations.push("The plan cache holds a variable's value.");
    }
    return { answers, visit };
  };
}

/** Stands for a remote location: it takes and gives JSON, validates, and answers in its own time. */
function checkingExecutable({ name, schema }: LocationServer) {
  const documents = new Map<string, { document: DocumentNode; faults: string[] }>();
  const read = (query: string) => {
    const document = parse(query, { noLocation: true });
    return { document, faults: validate(schema, document).map(({ message }) => message) };
  };

  return async ({ query, variables, context, operationType }: LocationRequest) => {
    const visit = context as Visit;
    const variableValues = asJson(variables);
    visit.calls.push({ location: name, query, variables: variableValues });
    if (!documents.has(query)) documents.set(query, read(query));
    const { document, faults } = documents.get(query);
    visit.violations.push(...faults.map((it) => `${name} was sent an invalid document: ${it}`));

    const { variableDefinitions = [] } = getOperationAST(document);
    for (const sent of Object.keys(variableValues)) {
      if (variableDefinitions.some(({ variable }) => variable.name.value === sent)) continue;
      visit.violations.push(`${name} was sent $${sent}, which its document does not use.`);
    }

    for (let turns = hash(query) % 40; turns > 0; turns--) await undefined;
    const args = { schema, document, variableValues, contextValue: visit };
    if (operationType !== 'subscription') return asJson(await execute(args));
    return eventsAsJson(await subscribe(args));
  };
}

function eventsAsJson(events) {
  if (!(Symbol.asyncIterator in events)) return asJson(events);
  return (async function* () {
    for await (const event of events) yield asJson(event);
  })();
}
