// Installs a folder's dependencies unless they are already as new as its lockfile.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(process.argv[2] ?? '.');
const changedAt = (file) =>
  statSync(resolve(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  execSync('npm ci --include=dev --ignore-scripts --loglevel=error', {
    cwd: folder,
    stdio: 'inherit',
  });
}
