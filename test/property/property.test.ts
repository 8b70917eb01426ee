import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describeFailure } from './describe-failure.js';
import { GRAPH_KINDS } from './graph/model.js';
import { runProperty, unreached } from './run.js';

const node = (...args) => promisify(execFile)(process.execPath, args);

describe('random operations on random graphs', () => {
  it('get the answers of one server, and reach every feature', async () => {
    const report = await runProperty({ kinds: GRAPH_KINDS, seed: 1, graphs: 30, operations: 20 });

    for (const failure of report.failures) throw new Error(await describeFailure(failure));
    expect(unreached(report)).toEqual([]);
    expect(Object.fromEntries(report.runs)).toEqual({
      cold: 600,
      hot: 120,
      'shared cache': 60,
      reloaded: 60,
    });
  }, 180_000);

  it('get the same answers where code generation is disallowed', async () => {
    await mkdir('build', { recursive: true });
    const folder = await mkdtemp(join('build', 'property-'));
    try {
      await node(
        'node_modules/typescript/bin/tsc',
        '-p',
        'test/property',
        '--outDir',
        folder,
        '--tsBuildInfoFile',
        join(folder, 'info'),
      );
      const { stdout } = await node(
        '--disallow-code-generation-from-strings',
        join(folder, 'test/property/main.js'),
        ...['--seed', '101', '--graphs', '6', '--operations', '15', '--mode', 'hot'],
      ).catch((failure) => ({ stdout: failure.stdout + failure.stderr }));

      expect(stdout).toMatch(/^6 graphs, 90 operations \(0 cold, 90 hot, .*\), 0 failed/);
    } finally {
      await rm(folder, { recursive: true });
    }
  }, 180_000);
});
