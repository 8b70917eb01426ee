import { spawn, type ChildProcess } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** A port to stop and start a server on. It is below those that outgoing connections are given. */
export async function freePort(): Promise<number> {
  const port = randomInt(20_000, 30_000);
  const probe = createServer().listen(port, '127.0.0.1');
  try {
    await once(probe, 'listening');
  } catch (error) {
    if (error.code === 'EADDRINUSE') return freePort();
    throw error;
  }
  await once(probe.close(), 'close');
  return port;
}

/** A real Redis on loopback, which keeps nothing on disk. */
export class RedisServer {
  process: ChildProcess | undefined;

  constructor(readonly port: number) {}

  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }

  start() {
    const args = ['--bind', '127.0.0.1', '--port', `${this.port}`, '--save', ''];
    const redis = (this.process = spawn('redis-server', args));
    let output = '';
    return new Promise<void>((resolve, reject) => {
      redis.stdout.on('data', (chunk) => {
        if ((output += chunk).includes('Ready to accept connections')) resolve();
      });
      redis.once('exit', () => reject(new Error(`redis-server did not start:\n${output}`)));
      redis.once('error', (cause) =>
        reject(new Error('This needs Redis. Run: apt-get install redis-server', { cause })),
      );
    });
  }

  async stop() {
    const redis = this.process;
    this.process = undefined;
    if (redis?.pid && redis.kill('SIGKILL')) await once(redis, 'exit');
  }
}
