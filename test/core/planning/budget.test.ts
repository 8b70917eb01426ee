import { schemaOf, stitch } from '../../support/stitch.js';

const graph = (options?) =>
  stitch(
    {
      a: schemaOf(`
        interface N { n: N  name(x: String): String }
        type A implements N { n: N  name(x: String): String }
        type B implements N { n: N  name(x: String): String }
        type Query { n: N  a: A }`),
    },
    options,
  );

const chain = (depth) => (depth === 0 ? 'name' : `n { ${chain(depth - 1)} }`);
const doubling = (depth) =>
  depth === 0 ? 'name' : `... on A { ${chain(depth)} } n { ${doubling(depth - 1)} }`;
const manyUses = Array.from({ length: 3000 }, (_, index) => `a${index}: a { ...F }`).join(' ');

it.each([
  ['type conditions that double the branches at each level', `{ n { ${doubling(24)} } }`],
  [
    'a long alias in a much used fragment',
    `{ ${manyUses} } fragment F on A { ${'x'.repeat(170_000)}: __typename }`,
  ],
  [
    'a long argument in a much used fragment',
    `{ ${manyUses} } fragment F on A { name(x: "${'x'.repeat(900_000)}") }`,
  ],
])('refuses %s', async (_, query) => {
  expect((await graph().run(query)).errors).toMatchObject([
    {
      message: expect.stringContaining('limits.maxPlanSize'),
      extensions: { code: 'LIMIT_EXCEEDED' },
    },
  ]);
});

it('plans an operation that is near the limit on fields', async () => {
  const result = await graph().run(`{ ${manyUses} } fragment F on A { name other: name }`);
  expect([result.errors, Object.keys(result.data).length]).toEqual([undefined, 3000]);
});

it('takes the limit as an option', async () => {
  const { errors } = await graph({ limits: { maxPlanSize: 10 } }).run(`{ n { ${chain(5)} } }`);
  expect(errors[0].message).toContain('The limit is 10');
});
