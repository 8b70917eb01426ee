// Adds up Jest's JSON reports. A test file that could not run counts as one failure. A report named
// *.again.json repeats tests in another setting, so it adds its failures but not its passes.
import { readFileSync } from 'node:fs';

let passed = 0;
let failed = 0;
for (const file of process.argv.slice(2)) {
  const report = JSON.parse(readFileSync(file, 'utf8'));
  if (!file.endsWith('.again.json')) passed += report.numPassedTests;
  failed += report.numFailedTests + report.numRuntimeErrorTestSuites;
}
console.log(`${passed} passed, ${failed} failed`);
