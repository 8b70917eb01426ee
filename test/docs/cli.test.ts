import { readdirSync, readFileSync } from 'node:fs';
import { project, useProjects } from '../cli/project.js';

useProjects();

const page = readFileSync('docs/cli.md', 'utf8');
const files = Object.fromEntries(
  readdirSync('test/docs/cli').map((name) => [name, readFileSync(`test/docs/cli/${name}`, 'utf8')]),
);

describe('docs/cli.md', () => {
  it('shows what each of its commands prints', async () => {
    const { run, read, write } = project({ ...files, 'web/shelf.graphql': files['shelf.graphql'] });
    await run('compose --out supergraph.graphql');
    // The next release, in which a field is gone.
    write('next.graphql', read('supergraph.graphql').replace(/^ {2}inStock.*\n/m, ''));

    const sessions = [...page.matchAll(/^\$ npx nestjs-stitching (.*)\n([^]*?)(?=^\$ |^```)/gm)];
    expect(sessions).toHaveLength(4);
    for (const [, command, output] of sessions) {
      // graphql 17 calls it "Field Product.inStock".
      expect((await run(command)).stdout.replace('Field ', '')).toBe(output);
    }
  });

  it.each(['compose', 'check', 'plan'])('lists every option of %s', async (command) => {
    const options = (await project().run(`${command} --help`)).stdout.match(/--[a-z-]+/g);
    expect(options.filter((option) => !page.includes(`\`${option}`))).toEqual([]);
  });
});
