// Runs the default tests on another Node or with other peers, in a copy outside the checkout.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { copyCheckout } from './copy-checkout.js';

const NODE_22 = `node-${process.platform}-${process.arch}@22.24.0`;
const STEP_MS = 900_000;

const SETTINGS = {
  'node-22': { node: NODE_22 },
  'graphql-17': {
    node: NODE_22,
    packages: ['graphql@17.1.0', '@apollo/subgraph@2.17.0'],
  },
  'nest-11': {
    packages: [
      ...['common', 'core', 'testing', 'platform-express'].map((name) => `@nestjs/${name}@11.2.14`),
      '@nestjs/platform-fastify@11.2.8',
      '@nestjs/graphql@13.4.5',
      '@nestjs/apollo@13.4.5',
      '@nestjs/terminus@11.1.1',
      '@nestjs/cache-manager@3.1.3',
    ],
  },
};

const [name, ...jestArguments] = process.argv.slice(2);
if (!Object.hasOwn(SETTINGS, name)) {
  console.error(`Usage: npm run test:with -- ${Object.keys(SETTINGS).join('|')} [Jest's options]`);
  process.exit(2);
}
const { node, packages = [] } = SETTINGS[name];

const scratch = mkdtempSync(join(tmpdir(), 'stitching-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

const copy = join(scratch, 'checkout');
const env = { ...process.env, npm_config_prefer_offline: 'true', npm_config_loglevel: 'error' };

function run(program, ...args) {
  const { status, error } = spawnSync(program, args, {
    cwd: copy,
    env,
    stdio: 'inherit',
    timeout: STEP_MS,
  });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

const install = (...args) =>
  run('npm', 'install', '--no-save', '--ignore-scripts', '--no-audit', '--no-fund', ...args);

copyCheckout(copy);
// Forced past the peer ranges of other packages: Apollo Server's has no graphql 17, though its
// tests here pass with it. Our own ranges are put to the test by test/package.
install('--include=dev', '--force', ...packages);
if (node) {
  install('--prefix', join(scratch, 'node'), node);
  env.PATH = `${join(scratch, 'node/node_modules/.bin')}${delimiter}${env.PATH}`;
}

run('node', '--version');
run('npm', 'run', '--silent', 'jest', '--', ...jestArguments, '--selectProjects', 'default');
