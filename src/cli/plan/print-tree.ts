import type { Plan, Step } from '../../core/planning/plan.js';
import { describePlan, describeStep } from './describe-step.js';

/** Prints each step under the last one that it waits for, and names the others. */
export function printTree(plan: Plan): string {
  const under = (parent: number): Step[] =>
    plan.steps.filter(({ after }) => Math.max(-1, ...after) === parent);

  const printSteps = (steps: readonly Step[]): string[] =>
    steps.flatMap((step, index) => {
      const [branch, trunk] = index === steps.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
      const [heading, selection] = describeStep(plan, step);
      const waits = step.after.length > 1 ? `, after #${step.after.join(' and #')}` : '';
      const children = under(step.id);
      const body = [`${children.length > 0 ? '│' : ' '}  ${selection}`, ...printSteps(children)];
      return [branch + heading + waits, ...body.map((line) => trunk + line)];
    });

  const lines = plan.steps.length > 0 ? printSteps(under(-1)) : ['└─ no location is called'];
  return [describePlan(plan), ...lines].join('\n');
}
