// Runs every case of graphql-hive/federation-gateway-audit twice: from the audit's supergraph, and
// from its subgraphs' SDL composed here. The audit must already be running.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual, parseArgs } from 'node:util';

const USAGE = `Usage: npm run audit:federation -- URL [options]

  --suite ID       Run only this suite. Repeatable.
  --from SOURCE    Run only from "supergraph" or only from "subgraphs".
  --core FILE      The built entry point to test. Default: dist/esm/core/index.js.

Exits with 1 if a case fails, and with 2 if the audit cannot be run.`;

const CASE_TIMEOUT_MS = 10_000;

/** How each source makes the options of a client, and the executables that it must close. */
const sources = {
  async supergraph(suiteUrl) {
    return {
      options: { supergraph: await (await get(`${suiteUrl}/supergraph`)).text() },
      opened: [],
    };
  },
  async subgraphs(suiteUrl, { HttpExecutable }) {
    const subgraphs = await (await get(`${suiteUrl}/subgraphs`)).json();
    const locations = subgraphs.map(({ name, sdl, url }) => [
      name,
      { schema: sdl, executable: new HttpExecutable({ url }) },
    ]);
    return {
      options: { locations: Object.fromEntries(locations) },
      opened: locations.map(([, { executable }]) => executable),
    };
  },
};

async function get(url) {
  const response = await fetch(url).catch((error) => {
    throw new Error(`Cannot reach ${url}: ${error.cause?.message ?? error.message}`);
  });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response;
}

/** The audit's rule: equal data in any key order, and errors judged only if the case says so. */
function passes(expected, response) {
  if (!isDeepStrictEqual(response.data ?? null, expected.data ?? null)) return false;
  return typeof expected.errors !== 'boolean' || expected.errors === response.errors?.length > 0;
}

async function runSuite(auditUrl, suite, source, core) {
  // Fetched for each run, since the cases of a mutation come with fresh ids.
  const cases = await (await get(`${auditUrl}/${suite}/tests`)).json();
  const { options, opened } = await sources[source](`${auditUrl}/${suite}`, core);
  let passed = 0;
  let client;
  try {
    client = new core.StitchingClient(options);
  } catch (error) {
    console.log(`FAIL ${suite} from ${source}, all ${cases.length} cases\n${error.message}\n`);
  }
  for (const [index, { query, expected }] of client ? cases.entries() : []) {
    const result = await client.execute({ query, signal: AbortSignal.timeout(CASE_TIMEOUT_MS) });
    const response = JSON.parse(JSON.stringify(result));
    if (passes(expected, response)) {
      passed += 1;
    } else {
      console.log(`FAIL ${suite}_${index} from ${source}`);
      console.log(`  query     ${query.trim().replace(/\s+/g, ' ')}`);
      console.log(`  expected  ${JSON.stringify(expected)}`);
      console.log(`  received  ${JSON.stringify(response)}\n`);
    }
  }
  await Promise.all([client, ...opened].map((resource) => resource?.close()));
  return { passed, total: cases.length };
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      suite: { type: 'string', multiple: true },
      from: { type: 'string' },
      core: { type: 'string' },
    },
  });
  const chosen = Object.keys(sources).filter((source) => source === (values.from ?? source));
  if (positionals.length !== 1 || chosen.length === 0) throw new Error(USAGE);

  const auditUrl = positionals[0].replace(/\/+$/, '');
  const ids = await (await get(`${auditUrl}/ids`)).json();
  if (ids.length === 0) throw new Error('The audit has no suites.');
  const unknown = values.suite?.find((suite) => !ids.includes(suite));
  if (unknown) throw new Error(`The audit has no suite "${unknown}". It has: ${ids.join(', ')}.`);
  const core = await import(
    values.core ? pathToFileURL(resolve(values.core)) : '../dist/esm/core/index.js'
  );

  const scores = chosen.map((source) => ({ source, passed: 0, total: 0 }));
  for (const score of scores) {
    for (const suite of values.suite ?? ids) {
      const { passed, total } = await runSuite(auditUrl, suite, score.source, core);
      score.passed += passed;
      score.total += total;
    }
  }
  for (const { source, passed, total } of scores) {
    console.log(`From ${source}: ${passed} of ${total}`);
  }
  return scores.every(({ passed, total }) => passed === total) ? 0 : 1;
}

process.exitCode = await main().catch((error) => {
  console.error(error.message);
  return 2;
});
