import { describeFailure } from './describe-failure.js';
import { runProperty } from './run.js';

const eachStep = (change) => (plan) => plan.steps.forEach(change);
const eachLookup = (change) => eachStep(({ lookup }) => lookup && change(lookup));

const SABOTAGES = {
  'orders fields wrongly': (plan) => {
    for (const { variants } of plan.places) variants.forEach(({ fields }) => fields.reverse());
  },
  'starts steps before their inputs exist': eachStep((step) => (step.after = [])),
  'leaves out the fields of a join': eachStep((step) => {
    if (step.lookup && !step.lookup.echo) step.selection = '{ __typename }';
  }),
  'sends every step to one location': (plan) => {
    for (const step of plan.steps) step.location &&= plan.steps[0].location;
  },
  'joins shuffled results by position': eachLookup((lookup) => delete lookup.echo),
  'gives computed fields no inputs': eachLookup((lookup) => delete lookup.requirements),
  'looks up objects of the wrong type': eachStep((step) => delete step.only),
  "reads a key from the client's alias": eachLookup(({ key }) => {
    for (const part of key) part.slot = part.name;
  }),
  "starts a mutation before the last one's joins": (plan) => {
    for (const step of plan.steps.filter(({ follows }) => follows?.length > 0)) {
      step.after = [];
      delete step.follows;
    }
  },
};

const search = (sabotage, where = {}) =>
  runProperty({
    kinds: ['stitch'],
    seed: 1,
    graphs: 40,
    operations: 25,
    modes: ['shared cache'],
    sabotage,
    ...where,
  });

describe('the property test', () => {
  it.each(Object.entries(SABOTAGES))(
    'catches a planner that %s',
    async (_, sabotage) => {
      const [failure] = (await search(sabotage)).failures;

      // A plan that the engine refuses to load would prove nothing about the comparison.
      expect(failure.reason).not.toMatch(/logged|stored plan|threw/);
      const replay = { seed: failure.trial.seed, graphs: 1, only: failure.index };
      expect((await search(sabotage, replay)).failures).toHaveLength(1);
      expect((await search(undefined, replay)).failures).toEqual([]);
    },
    120_000,
  );

  it('tells how to replay a failure, and shrinks its operation', async () => {
    const [failure] = (await search(SABOTAGES['orders fields wrongly'])).failures;

    const text = await describeFailure(failure);

    expect(text).toContain(`--kind stitch --seed 1 --graphs 1 --only ${failure.index}`);
    expect(text.match(/^## .*/gm)).toEqual([
      ...failure.trial.servers.map(({ name }) => `## Location ${name}`),
      ...['## Failure', '## Operation, shrunk', '## One server', '## Stitched, shared cache'],
      '## Calls',
    ]);
    const shrunk = /## Operation, shrunk\n(.*?)\n\n## /s.exec(text)[1];
    expect(shrunk.replace(/\s+/g, ' ').length).toBeLessThan(failure.operation.query.length);
  });
});
