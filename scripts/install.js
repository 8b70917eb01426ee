// Installs a folder's dependencies, unless they are already the versions in its lockfile.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(process.argv[2] ?? '.');

function readPackages(lockfile) {
  const path = resolve(folder, lockfile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

const installed = readPackages('node_modules/.package-lock.json');
// An optional package may be for another platform, and the nameless one is the folder itself.
const isStale = Object.entries(readPackages('package-lock.json')).some(
  ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
);

if (isStale) {
  // Under `npm pack`, this inherits flags such as --dry-run, and stdout is the tarball's name.
  execSync('npm ci --include=dev --ignore-scripts --no-dry-run --no-audit --loglevel=error', {
    cwd: folder,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
