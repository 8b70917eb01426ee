import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { Supergraph } from '../core/supergraph/supergraph.js';
import { UsageError } from './errors.js';

/** What a command found. */
export interface Outcome {
  /** `false` is a finding, which should fail a build. */
  readonly ok: boolean;
  /** For people. */
  readonly text: string;
  /** For `--json`. */
  readonly json: object;
  /** Keeps the text off standard output, where it could be redirected into a schema's file. */
  readonly isDiagnostic?: boolean;
}

/** One of the CLI's commands. */
export interface Command {
  readonly summary: string;
  readonly help: string;
  run(args: readonly string[]): Promise<Outcome>;
}

type Options = NonNullable<ParseArgsConfig['options']>;
type Arguments<T extends Options> = ReturnType<
  typeof parseArgs<{ options: T; allowPositionals: true }>
>;

/** Parses a command's arguments, which may also hold `--json`. */
export function parseArguments<T extends Options>(
  args: readonly string[],
  options: T,
): Arguments<T> {
  try {
    const all = { ...options, json: { type: 'boolean' } } as T;
    return parseArgs({ args: [...args], options: all, allowPositionals: true });
  } catch (error) {
    // Node goes on to explain `--`, which is seldom what was meant.
    throw new UsageError((error as Error).message.replace(/ To specify a positional[^]*/, ''));
  }
}

/** Refuses a `--profile` that the supergraph does not have. */
export function checkProfile({ profiles }: Supergraph, profile: string | undefined): void {
  if (profile === undefined || profiles.includes(profile)) return;
  const known = profiles.map((name) => `"${name}"`).join(', ') || 'none';
  throw new UsageError(`There is no visibility profile "${profile}". The supergraph has ${known}.`);
}
