// The runs are compiled, and made in a child process: Jest's sandbox makes them several times slower.
import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';

const TIMEOUT_MS = 300_000;

/** What Node prints for these arguments. If it fails, so does the test, with all of that. */
async function node(...args) {
  try {
    return (await promisify(execFile)(process.execPath, args, { timeout: TIMEOUT_MS })).stdout;
  } catch (failure) {
    throw new Error(failure.stdout + failure.stderr, { cause: failure });
  }
}

describe('random operations on random graphs', () => {
  let folder;
  const run = (flags, options) =>
    node(...flags, join(folder, 'test/property/main.js'), ...options.split(' '));

  beforeAll(async () => {
    await mkdir('build', { recursive: true });
    folder = await mkdtemp(join('build', 'property-'));
    const output = ['--outDir', folder, '--tsBuildInfoFile', join(folder, 'info')];
    await node('node_modules/typescript/bin/tsc', '--project', 'test/property', ...output);
  }, TIMEOUT_MS);

  afterAll(() => rm(folder, { recursive: true }));

  it(
    'get the answers of one server, and reach every feature',
    async () => {
      expect(await run([], '--graphs 36 --operations 20 --features')).toContain(
        '36 graphs, 720 operations (720 cold, 144 hot, 72 shared cache, 72 reloaded), 0 failed',
      );
    },
    TIMEOUT_MS,
  );

  it(
    'get the same answers where code generation is disallowed',
    async () => {
      const flags = ['--disallow-code-generation-from-strings'];
      expect(await run(flags, '--seed 101 --graphs 6 --operations 15 --mode hot')).toContain(
        '6 graphs, 90 operations (0 cold, 90 hot, 0 shared cache, 0 reloaded), 0 failed',
      );
    },
    TIMEOUT_MS,
  );
});
