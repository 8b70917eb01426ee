// Each subject has a process of its own, so that its CPU time is its own, and no other subject's
// objects teach the compiler about its code.
import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';

const DEADLINE_MS = 300_000;

const ENVIRONMENT = {
  PATH: process.env.PATH,
  NODE_ENV: 'production',
  APOLLO_TELEMETRY_DISABLED: 'true',
  SCARF_ANALYTICS: 'false',
  DO_NOT_TRACK: '1',
};

/** A module's path below src/, the function that it exports, and that function's arguments. */
export type Entry = readonly [module: string, start: string, ...args: unknown[]];

/** A process that calls an entry, and then the methods of the object that the entry gives. */
export class Worker {
  private readonly child: ChildProcess;
  private readonly ended = new AbortController();

  private constructor(private readonly name: string) {
    const main = new URL('worker-main.js', import.meta.url);
    this.child = fork(main, { env: ENVIRONMENT, execArgv: ['--expose-gc'] });
    this.child.on('exit', () => this.ended.abort());
  }

  static async start(entry: Entry): Promise<Worker> {
    const worker = new Worker(entry[1]);
    await worker.call('start', ...entry).catch((error) => {
      worker[Symbol.dispose]();
      throw error;
    });
    return worker;
  }

  async call<T>(method: string, ...args: unknown[]): Promise<T> {
    const timer = setTimeout(() => this[Symbol.dispose](), DEADLINE_MS);
    try {
      this.child.send({ method, args });
      const [{ value, error }] = await once(this.child, 'message', { signal: this.ended.signal });
      if (error) throw new Error(error);
      return value;
    } catch (error) {
      const cause = this.ended.signal.aborted ? 'Its process ended, or stalled.' : error.message;
      throw new Error(`${this.name} failed in ${method}: ${cause}`, { cause: error });
    } finally {
      clearTimeout(timer);
    }
  }

  [Symbol.dispose](): void {
    // Some peers catch the gentler signal, and stay.
    this.child.kill('SIGKILL');
  }
}
