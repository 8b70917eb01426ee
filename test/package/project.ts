import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { jest } from '@jest/globals';
import { checkout } from '../../scripts/copy-checkout.js';

/** For one program. A test or a hook may run several. */
const STEP_MS = 300_000;
jest.setTimeout(2 * STEP_MS);

const scratch = process.env.PACKAGE_SCRATCH;
export const tarball = join(scratch, 'nestjs-stitching.tgz');
export const gitUrl = `git+${pathToFileURL(join(scratch, 'repository'))}`;

/** As in a user's shell: this checkout's tools are not on the path, and no test is running. */
const environment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(JEST_|TS_JEST|NODE_(ENV|PATH)$)/.test(name)),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
  NO_COLOR: '1',
};

/** A user's project, outside the checkout. One with a parent uses the packages installed there. */
export class Project {
  readonly folder: string;
  readonly programs: string;

  constructor(parent?: Project) {
    this.folder = mkdtempSync(join(parent?.folder ?? scratch, 'project-'));
    this.programs = parent?.programs ?? join(this.folder, 'node_modules/.bin');
  }

  /** Copies folders of ./apps into the project, each over the last. */
  copy(...apps: string[]) {
    for (const app of apps) {
      cpSync(join(checkout, 'test/package/apps', app), this.folder, { recursive: true });
    }
  }

  write(file: string, content: string | object) {
    const text = typeof content === 'string' ? content : JSON.stringify(content, null, 2);
    writeFileSync(join(this.folder, file), text);
  }

  read(file: string) {
    return readFileSync(join(this.folder, file), 'utf8');
  }

  /** Installs with no --force, so a peer range that excludes these versions fails. */
  async install(dependencies: Record<string, string>) {
    this.write('package.json', {
      private: true,
      dependencies: { 'nestjs-stitching': tarball, ...dependencies },
    });
    await this.run('npm install --prefer-offline --no-audit --no-fund --loglevel=error');
  }

  /** The names of all installed packages. */
  get installed() {
    const paths = Object.keys(JSON.parse(this.read('node_modules/.package-lock.json')).packages);
    return paths.map((path) => path.split('node_modules/').at(-1));
  }

  /** Runs a command, split at its spaces, and gives its stdout. Rejects with all its output. */
  run(command: string, variables = {}) {
    const [program, ...args] = command.split(' ');
    const env = { ...environment, PATH: `${this.programs}:${environment.PATH}`, ...variables };
    const options = { cwd: this.folder, env, timeout: STEP_MS, killSignal: 'SIGKILL' as const };
    return new Promise<string>((resolve, reject) => {
      execFile(program, args, options, (error, stdout) => {
        if (!error) return resolve(stdout);
        reject(new Error(`${error.killed ? 'Timed out. ' : ''}${error.message}\n${stdout}`));
      });
    });
  }

  async json(command: string, variables = {}) {
    return JSON.parse(await this.run(command, variables));
  }
}
