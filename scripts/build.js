// Builds the package twice. Node gives the ES modules to `require` as well, by the `module-sync`
// condition in package.json, so an app has one copy of each class and token however it loads them.
// The CommonJS build is for loaders that cannot do that, such as Jest in a Nest 11 app.
import { execFile } from 'node:child_process';
import { chmod, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

async function compile(project) {
  try {
    await promisify(execFile)(process.execPath, [tsc, '--project', project, '--noCheck']);
  } catch (failure) {
    console.error(failure.stdout || failure.message);
    process.exit(1);
  }
}

await rm('dist', { recursive: true, force: true });
await Promise.all([compile('tsconfig.json'), compile('tsconfig.cjs.json')]);
await writeFile('dist/cjs/package.json', '{ "type": "commonjs" }\n');
await chmod('dist/esm/cli/main.js', 0o755);
