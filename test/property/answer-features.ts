import { nullAbove, type Answer } from './compare.js';
import type { Feature } from './features.js';
import type { Operation } from './operations/generate-operation.js';
import type { Outcome } from './oracle.js';

/** What a run shows by its answers, for each of an operation's sets of variables. */
export function featuresOfAnswers({ kind, query, variableSets }: Operation, outcomes: Outcome[]) {
  const answers = outcomes.flatMap((outcome) => outcome.answers);
  const data = JSON.stringify(outcomes[0].answers[0].data);
  const { calls, mutations } = outcomes[0].visit;
  const conditions = [...query.matchAll(/\(if: \$(\w+)/g)].map(([, name]) => name);
  const flips = (name: string) => new Set(variableSets.map((values) => values[name])).size > 1;
  const joinsState = calls.length > 1 && /@\d/.test(data);

  const features: (Feature | false)[] = [
    ...answers.flatMap(featuresOfErrors),
    /[:[,]\{\}[,}\]]/.test(data.replaceAll(/"(?:[^"\\]|\\.)*"/g, '""')) &&
      'conditions: selection left empty',
    conditions.some(flips) && 'conditions: plan cached under other values',
    calls.length > 1 && hasObjectAtTwoPaths(answers[0].data) && 'joins: one object at two paths',
    mutations.length > 1 && joinsState && 'roots: mutations in order',
    kind === 'subscription' && joinsState && 'joins: state between subscription events',
  ];
  return features.filter((feature) => feature !== false);
}

function featuresOfErrors({ data, errors = [] }: Answer): (Feature | false)[] {
  return errors.flatMap(({ message, path }) => [
    nullAbove(data, path).length < path.length ? 'errors: bubbled' : 'errors: at its own path',
    typeof path.at(-1) === 'number' && 'errors: in a list item',
    path.includes('__proto__') && 'errors: under __proto__',
    /^total/.test(String(path.at(-1))) &&
      /#\d\.(?!total)/.test(message) &&
      'errors: of a required field',
  ]);
}

/** Texts start with their object's name, which tells when one object has two sets of fields. */
function hasObjectAtTwoPaths(value, seen = new Map<string, string>()): boolean {
  if (value === null || typeof value !== 'object') return false;
  const values = Object.values(value);
  const texts = Array.isArray(value) ? [] : values.filter((it) => typeof it === 'string');
  const name = texts.map((text) => /^\w+#\d(?=\.)/.exec(text)?.[0]).find(Boolean);
  const keys = Object.keys(value).join();
  if (name && (seen.get(name) ?? keys) !== keys) return true;
  if (name) seen.set(name, keys);
  return values.some((child) => hasObjectAtTwoPaths(child, seen));
}
