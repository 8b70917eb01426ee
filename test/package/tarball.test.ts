import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { checkout } from '../../scripts/copy-checkout.js';
import { tarball } from './project.js';

const run = (program, ...args) =>
  promisify(execFile)(program, args, { timeout: 300_000 }).catch((failure) => failure);
const tool = (name) => join(checkout, 'node_modules/.bin', name);

describe('the tarball', () => {
  it('is clean under publint', async () => {
    const { stdout } = await run(tool('publint'), 'run', tarball, '--strict');
    expect(stdout).toContain('All good!');
  });

  it('is clean under arethetypeswrong', async () => {
    const { stdout } = await run(tool('attw'), tarball, '--format', 'ascii');
    expect(stdout).toContain('No problems found');
  });

  it('holds the builds, the licence and the README, and nothing else', async () => {
    const files = (await run('tar', '-tzf', tarball)).stdout.trim().split('\n');
    const others = files.filter((file) => !/^package\/dist\/(esm|cjs)\/.+\.(js|d\.ts)$/.test(file));
    expect(others.sort()).toEqual([
      'package/LICENSE',
      'package/README.md',
      'package/dist/cjs/package.json',
      'package/package.json',
    ]);
  });
});
