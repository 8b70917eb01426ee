// Writes the report of the public API, or with --check compares it with the one checked in.
// Either way it fails on `any`, and on a name with no TSDoc.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const REPORT = 'api/nestjs-stitching.api.md';
const WORK = 'build/api';

/** Each entry point is a namespace of one report, so a type that several use is in it once. */
const ENTRY_POINTS = { main: '.', core: './core', apollo: './apollo', testing: './testing' };

function emitDeclarations() {
  rmSync(WORK, { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const options = ['--emitDeclarationOnly', '--noCheck', '--outDir', WORK];
  execFileSync(process.execPath, [tsc, ...options], { stdio: 'inherit' });
  const namespaces = Object.entries(ENTRY_POINTS).map(
    ([name, folder]) => `import * as ${name} from '${folder}/index.js';\nexport { ${name} };\n`,
  );
  writeFileSync(`${WORK}/all.d.ts`, namespaces.join(''));
}

/** API Extractor's report, the faults that it found, and the names that it reached unexported. */
function extract() {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(WORK),
      mainEntryPointFilePath: 'all.d.ts',
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          extends: resolve('tsconfig.json'),
          // Checked, since stripping an @internal name can break a declaration that uses it.
          compilerOptions: { skipLibCheck: false },
          files: ['all.d.ts'],
          include: [],
        },
      },
      apiReport: {
        enabled: true,
        reportFolder: '.',
        reportTempFolder: 'temp',
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          'ae-undocumented': { logLevel: 'error' },
          'ae-forgotten-export': { logLevel: 'warning' },
        },
      },
    },
  });

  const faults = [];
  const unexported = new Set();
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.messageId === 'ae-forgotten-export') {
        unexported.add(/"(.+)"/.exec(message.text)[1]);
      } else if (
        message.logLevel === 'error' &&
        !message.sourceFilePath?.includes('node_modules')
      ) {
        faults.push(message.formatMessageWithLocation(resolve(WORK)));
      }
    },
  });
  const declarations = readFileSync(`${WORK}/nestjs-stitching.api.md`, 'utf8');
  return { declarations, faults, unexported: [...unexported].sort() };
}

function findAny(declarations) {
  return declarations
    .split('\n')
    .filter((line) => /\bany\b/.test(line.replace(/\/\/.*|'.*?'|".*?"/g, '')))
    .map((line) => `The public API has \`any\` in: ${line.trim()}`);
}

function findChanges(report) {
  writeFileSync(`${WORK}/report.md`, report);
  if (readFileSync(REPORT, 'utf8') === report) return [];
  spawnSync('git', ['--no-pager', 'diff', '--no-index', REPORT, `${WORK}/report.md`], {
    stdio: 'inherit',
  });
  return [`The public API differs from ${REPORT}. If that is meant, run: npm run api`];
}

emitDeclarations();
const { declarations, faults, unexported } = extract();
const report = `${declarations}
## Used in public signatures, but not exported

${unexported.map((name) => `- \`${name}\`\n`).join('')}`;

faults.push(...findAny(declarations));
if (process.argv.includes('--check')) faults.push(...findChanges(report));
else writeFileSync(REPORT, report);

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
