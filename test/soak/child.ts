import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';

/** A process of the soak, which can be killed and started again. It takes one command at a time. */
export class Child {
  process: ChildProcess | undefined;

  constructor(
    private readonly script: string,
    readonly settings: Record<string, string | number>,
  ) {}

  get url() {
    return `http://127.0.0.1:${this.settings.port}/graphql`;
  }

  async start() {
    this.process = fork(new URL(this.script, import.meta.url), [JSON.stringify(this.settings)], {
      execArgv: ['--expose-gc', '--max-old-space-size=512'],
      env: { ...process.env, NODE_ENV: 'production' },
    });
    await this.reply();
  }

  ask(command: string, argument?: unknown) {
    this.process.send({ command, argument });
    return this.reply();
  }

  async kill() {
    if (this.process?.kill('SIGKILL')) await once(this.process, 'exit');
  }

  private reply(): Promise<never> {
    return new Promise((resolve, reject) => {
      const died = (code) => reject(new Error(`${this.script} ended with ${code}.`));
      this.process.once('exit', died).once('message', ({ value }: { value: never }) => {
        this.process.off('exit', died);
        resolve(value);
      });
    });
  }
}

/** In the child: says that it is ready, and answers commands for as long as the soak runs. */
export function obey(commands) {
  process.on('message', async ({ command, argument }) => {
    process.send({ value: await commands[command](argument) });
  });
  process.once('disconnect', () => commands.stop());
  process.send({});
}
