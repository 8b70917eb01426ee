import type { Plan } from '../../core/planning/plan.js';
import { describePlan, describeStep } from './describe-step.js';

/** Prints a plan as a Mermaid flowchart, with an arrow from each step to those that wait for it. */
export function printMermaid(plan: Plan): string {
  const nodes = plan.steps.map(
    (step) => `step${step.id}["${describeStep(plan, step).map(escape).join('<br>')}"]`,
  );
  const arrows = plan.steps.flatMap(({ id, after }) =>
    after.length === 0 ? `request --> step${id}` : after.map((from) => `step${from} --> step${id}`),
  );
  const request = `request(["${escape(describePlan(plan))}"])`;
  return ['flowchart TD', request, ...nodes, ...arrows].join('\n  ');
}

/** Labels are read as HTML, Markdown and TeX, so all but plain text goes in as a character code. */
function escape(text: string): string {
  return text.replace(/[^\p{L}\p{N} .,{}()]/gu, (character) => `#${character.codePointAt(0)};`);
}
