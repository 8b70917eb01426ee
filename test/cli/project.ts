import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('../..', import.meta.url));
const built = join(root, 'build/cli-package');
const projects = [];

/** Builds the package as it is published, redoing only what changed. Safe in parallel. */
export function buildPackage() {
  const { compilerOptions } = JSON.parse(fs.readFileSync(join(root, 'tsconfig.json'), 'utf8'));
  update(join(built, 'package.json'), join(root, 'package.json'), (text) => text);
  update(join(built, 'dist/cjs/package.json'), join(root, 'package.json'), () => '{}');
  const sources = fs.readdirSync(join(root, 'src'), { recursive: true });
  for (const name of sources.filter((file) => file.endsWith('.ts'))) {
    for (const [folder, module] of [
      ['esm', 'es2022'],
      ['cjs', 'commonjs'],
    ]) {
      const options = { ...compilerOptions, module, declaration: false };
      const compile = (text) => ts.transpileModule(text, { compilerOptions: options }).outputText;
      update(
        join(built, 'dist', folder, name.replace(/ts$/, 'js')),
        join(root, 'src', name),
        compile,
      );
    }
  }
}

function update(target, source, convert) {
  if (fs.statSync(target, { throwIfNoEntry: false })?.mtimeMs > fs.statSync(source).mtimeMs) return;
  const draft = `${target}.${process.pid}`;
  fs.mkdirSync(dirname(target), { recursive: true });
  fs.writeFileSync(draft, convert(fs.readFileSync(source, 'utf8')));
  fs.renameSync(draft, target);
}

/** A user's project in a new folder, with the package installed and these files. */
export function project(files = {}) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'stitching-cli-'));
  projects.push(folder);
  fs.mkdirSync(join(folder, 'node_modules'));
  fs.symlinkSync(built, join(folder, 'node_modules/nestjs-stitching'));
  fs.symlinkSync(join(root, 'node_modules/@nestjs'), join(folder, 'node_modules/@nestjs'));

  const path = (name) => join(folder, name);
  const write = (name, content) => {
    const isRecord = typeof content !== 'string' && !Buffer.isBuffer(content);
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), isRecord ? JSON.stringify(content, null, 2) : content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  /** Runs the CLI. A command given as a string is split at its spaces. */
  const run = (command, stdin = '') =>
    new Promise((resolve) => {
      const args = typeof command === 'string' ? command.split(' ').filter(Boolean) : command;
      const main = join(built, 'dist/esm/cli/main.js');
      const child = execFile(
        process.execPath,
        [main, ...args],
        { cwd: folder, timeout: 25_000 },
        (_, stdout, stderr) => resolve({ code: child.exitCode, stdout, stderr }),
      );
      child.stdin.on('error', () => undefined).end(stdin);
    });
  const json = async (command) => {
    const { code, stdout } = await run(`${command} --json`);
    return { code, ...JSON.parse(stdout) };
  };
  return { path, write, run, json, read: (name) => fs.readFileSync(path(name), 'utf8') };
}

/** Builds the package before a file's tests, and removes their projects afterwards. */
export function useProjects() {
  beforeAll(buildPackage, 120_000);
  afterAll(() => projects.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true })));
}

/** Text as Windows PowerShell saves it. */
export const asUtf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
