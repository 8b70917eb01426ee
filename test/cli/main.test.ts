import { readFileSync } from 'node:fs';
import { project, useProjects } from './project.js';

useProjects();

describe('the CLI', () => {
  it.each(['', 'compose', 'check', 'plan'])('explains itself with %s --help', async (command) => {
    expect(await project().run(`${command} --help`)).toEqual({
      code: 0,
      stdout: expect.stringContaining(`Usage: nestjs-stitching ${command}`),
      stderr: '',
    });
  });

  it('prints its version', async () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect((await project().run('--version')).stdout).toBe(`${version}\n`);
  });

  it.each([
    ['', 'Name a command: compose, check, plan.'],
    ['constructor', 'There is no command "constructor".'],
    ['compose --output x', "Unknown option '--output'"],
    ['compose', 'There is no stitching.config.json'],
    ['compose --check', '--check needs --out'],
    ['compose --config a --module b', 'not both'],
    ['check one.graphql', 'Give two supergraph files'],
    ['plan a b --format svg', '--format must be tree or mermaid'],
  ])('exits with 2 when called as "%s"', async (command, message) => {
    const { code, stdout, stderr } = await project().run(command);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).toContain('--help');
  });

  it('gives an error as JSON too', async () => {
    expect(await project({ 'a.graphql': '\ntype {' }).json('check a.graphql a.graphql')).toEqual({
      code: 2,
      ok: false,
      error: {
        file: 'a.graphql',
        line: 2,
        message: expect.stringMatching(/^a\.graphql:2: .*Syntax Error/),
      },
    });
  });
});
