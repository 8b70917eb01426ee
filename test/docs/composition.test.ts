import { printSchema } from 'graphql';
import { compose, CompositionError } from 'nestjs-stitching/core';
import { readFileSync, readdirSync } from 'node:fs';

describe('docs/composition.md', () => {
  const page = readFileSync('docs/composition.md', 'utf8');

  // #region compose
  const catalog = `
    type Product { id: ID!, name: String! }
    type Query { product(id: ID!): Product @stitch(key: "id") }`;

  const stock = `
    type Product { id: ID!, inStock: Boolean }
    type Query { stocked(ids: [ID!]!): [Product] @stitch(key: "id", internal: true) }`;

  const supergraph = compose({ catalog: { schema: catalog }, stock: { schema: stock } });
  // #endregion compose

  it('shows the schema that its example gives', () => {
    expect(page).toContain(`\`\`\`graphql\n${printSchema(supergraph.schema)}\n\`\`\``);
  });

  it('merges by the options that it shows', () => {
    const locations = {
      accounts: { schema: 'type Query { "The user." me: ID }' },
      legacy: { schema: 'type Query { "Signed in." me: ID }' },
    };
    // #region options
    const graph = compose(locations, {
      rootEntrypoints: { 'Query.me': 'accounts' },
      descriptionMerger: (byLocation) => Object.values(byLocation).join(' '),
    });
    // #endregion options
    expect(graph.model.entrypoints.get('Query.me')).toBe('accounts');
    expect(graph.schema.getQueryType().getFields().me.description).toBe('The user. Signed in.');
  });

  it('shows the error that a conflict gives', () => {
    const broken = stock.replace('inStock: Boolean', 'name: [String]');
    const run = () => compose({ catalog: { schema: catalog }, stock: { schema: broken } });
    expect(run).toThrow(CompositionError);
    expect(run).toThrow(/```text\n([^`]*)\n```/.exec(page)[1]);
  });

  it('lists the code of every fault', () => {
    const folder = 'src/core/composition';
    const source = readdirSync(folder, { recursive: true })
      .filter((name) => String(name).endsWith('.ts'))
      .map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
      .join('\n');
    const positions = /^(\w+_DEFINITION|FRAGMENT_SPREAD|INLINE_FRAGMENT|ENUM_VALUE|INPUT_OBJECT)$/;
    const codes = source
      .match(/(?<=')[A-Z]+(_[A-Z]+)+(?=')/g)
      .filter((each) => !positions.test(each));
    expect(codes.filter((code) => !page.includes(`\`${code}\``))).toEqual([]);
  });
});
