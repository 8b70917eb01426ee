#!/usr/bin/env node
import { run } from './run.js';

const { exitCode, stdout, stderr } = await run(process.argv.slice(2));
await Promise.all([write(process.stdout, stdout), write(process.stderr, stderr)]);
// The user's own code may have left timers or sockets open.
process.exit(exitCode);

function write(stream: NodeJS.WriteStream, text: string): Promise<unknown> {
  // A reader such as `head` may close the pipe early, which is no fault of the command.
  return new Promise((resolve) => stream.on('error', resolve).write(text, resolve));
}
