import type { CompositionError } from '../../core/composition/faults.js';
import type { Supergraph } from '../../core/supergraph/supergraph.js';
import { checkProfile, parseArguments, type Command, type Outcome } from '../command.js';
import { printPosition, UsageError } from '../errors.js';
import { writeAtomically } from '../files/write-atomically.js';
import { composeFromConfig } from './from-config.js';
import { composeFromModule } from './from-module.js';
import { findStaleness } from './staleness.js';

/** Composes a supergraph, and prints, stores or checks it. */
export const composeCommand: Command = {
  summary: 'Compose a supergraph from a config file or a Nest module.',
  help: `Usage: nestjs-stitching compose [options]

Composes the locations, and prints the supergraph as SDL.

  --config FILE    A JSON or JavaScript file that lists the locations.
                   Default: stitching.config.json, .jsonc, .js, .mjs or .cjs.
  --module FILE    In place of a config: the app's compiled root module.
  --export NAME    The module's name in that file. Default: AppModule, or the only class.
  --profile NAME   Print the schema that this visibility profile sees.
  --out FILE       Write to a file, atomically.
  --check          Write nothing, and fail if the --out file is stale.
  --json           Print the result as JSON.

Exits with 1 if the locations do not compose, or the file is stale.`,
  run: composeGraph,
};

async function composeGraph(args: readonly string[]): Promise<Outcome> {
  const { values, positionals } = parseArguments(args, {
    config: { type: 'string' },
    module: { type: 'string' },
    export: { type: 'string' },
    profile: { type: 'string' },
    out: { type: 'string' },
    check: { type: 'boolean' },
  });
  const { config, module, profile, check } = values;
  const out = values.out === '-' ? undefined : values.out;
  if (positionals.length > 0) {
    throw new UsageError(`Unexpected "${positionals[0]}". Give a file with --config or --module.`);
  }
  if (config !== undefined && module !== undefined)
    throw new UsageError('Give --config or --module, not both.');
  if (values.export !== undefined && module === undefined)
    throw new UsageError('--export needs --module.');
  if (check && out === undefined) throw new UsageError('--check needs --out, the file to check.');

  let supergraph: Supergraph;
  try {
    supergraph = await withStdoutOnStderr(() =>
      module === undefined ? composeFromConfig(config) : composeFromModule(module, values.export),
    );
  } catch (error) {
    if (!isCompositionError(error)) throw error;
    return { ok: false, text: error.message, json: { faults: error.faults }, isDiagnostic: true };
  }

  checkProfile(supergraph, profile);
  const sdl = supergraph.toSDL({ visibilityProfile: profile });
  const summary = { locations: supergraph.locations, digest: supergraph.digest };
  if (out === undefined) return { ok: true, text: sdl, json: { ...summary, sdl } };
  if (!check) {
    await writeAtomically(out, sdl);
    return { ok: true, text: `Wrote ${out}.`, json: { ...summary, file: out } };
  }
  const stale = await findStaleness(out, sdl);
  if (!stale) return { ok: true, text: `${out} is up to date.`, json: { ...summary, file: out } };
  const text = `${printPosition(stale)}: The file is stale. ${stale.reason} Run this command without --check.`;
  return { ok: false, text, json: { ...summary, ...stale } };
}

/** What the user's code logs must not end up in the SDL or the JSON. */
async function withStdoutOnStderr<T>(work: () => Promise<T>): Promise<T> {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  try {
    return await work();
  } finally {
    stdout.write = write;
  }
}

/** By name, since a CommonJS app throws the class of the package's other build. */
function isCompositionError(error: unknown): error is CompositionError {
  return error instanceof Error && error.name === 'CompositionError';
}
