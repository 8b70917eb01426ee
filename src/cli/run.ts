import { createRequire } from 'node:module';
import { messageOf } from '../core/thrown.js';
import { checkCommand } from './check/check.command.js';
import type { Command } from './command.js';
import { composeCommand } from './compose/compose.command.js';
import { FileError, UsageError } from './errors.js';
import { planCommand } from './plan/plan.command.js';

/** What the process prints, and its exit code: 0, 1 for a finding, or 2 for a wrong call. */
export interface Exit {
  readonly exitCode: 0 | 1 | 2;
  readonly stdout: string;
  readonly stderr: string;
}

const commands = new Map<string, Command>([
  ['compose', composeCommand],
  ['check', checkCommand],
  ['plan', planCommand],
]);

const HELP = `Usage: nestjs-stitching <command> [options]

${[...commands].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`).join('\n')}

  --json      Print the result, or the error, as JSON.
  --help      Show this text, or a command's options.
  --version   Show the version.

Exit codes: 0 all is well, 1 a finding, 2 a wrong call or an input that cannot be read.`;

/** Runs the CLI on its arguments. */
export async function run(args: readonly string[]): Promise<Exit> {
  const at = args.findIndex((arg) => !arg.startsWith('-'));
  const name = args[at];
  const command = commands.get(name ?? '');
  const asJson = args.includes('--json');

  try {
    if (name !== undefined && !command) throw new UsageError(`There is no command "${name}".`);
    if (args.includes('--help') || args.includes('-h')) return print(0, command?.help ?? HELP);
    if (args.includes('--version')) return print(0, readVersion());
    if (!command) throw new UsageError(`Name a command: ${[...commands.keys()].join(', ')}.`);

    const { ok, text, json, isDiagnostic } = await command.run(args.toSpliced(at, 1));
    if (asJson) return print(ok ? 0 : 1, JSON.stringify({ ok, ...json }, null, 2));
    return print(ok ? 0 : 1, text, isDiagnostic ? 'stderr' : 'stdout');
  } catch (error) {
    const message = messageOf(error);
    if (asJson) {
      const position = error instanceof FileError ? error.position : undefined;
      return print(2, JSON.stringify({ ok: false, error: { message, ...position } }, null, 2));
    }
    const hint = `\nRun "nestjs-stitching ${command ? `${name} ` : ''}--help" for the options.`;
    return print(2, error instanceof UsageError ? message + hint : message, 'stderr');
  }
}

function print(exitCode: Exit['exitCode'], text: string, stream = 'stdout'): Exit {
  return { exitCode, stdout: '', stderr: '', [stream]: `${text.trimEnd()}\n` };
}

function readVersion(): string {
  const require = createRequire(import.meta.url);
  return (require('nestjs-stitching/package.json') as { version: string }).version;
}
