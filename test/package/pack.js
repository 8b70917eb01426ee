// Jest's global set-up: makes a git repository of the checkout, and packs that fresh clone.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { copyCheckout } from '../../scripts/copy-checkout.js';

export default function pack() {
  const scratch = mkdtempSync(join(tmpdir(), 'stitching-package-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130));
  process.env.PACKAGE_SCRATCH = scratch;

  const repository = join(scratch, 'repository');
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: repository, stdio: 'pipe', timeout: 600_000 }).toString();

  copyCheckout(repository);
  run('git', 'init');
  run('git', 'add', '--all');
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgSign=false'];
  run(
    'git',
    ...settings.flatMap((setting) => ['-c', setting]),
    'commit',
    '--no-verify',
    '-m',
    'Copy',
  );

  const tarball = run('npm', 'pack', '--silent', '--prefer-offline').trim();
  renameSync(join(repository, tarball), join(scratch, 'nestjs-stitching.tgz'));
}
