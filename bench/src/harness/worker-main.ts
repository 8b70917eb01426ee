import { writeFile } from 'node:fs/promises';
import { Session } from 'node:inspector/promises';
import { createRequire } from 'node:module';
import { cpuMs } from './cpu.js';

const inspector = new Session();

const methods = {
  async start(module: string, start: string, ...args: unknown[]) {
    const exported = await import(`../${module}.js`);
    Object.assign(methods, await exported[start](...args));
    assertOneGraphql();
  },
  cpuMs,
  async startProfile() {
    inspector.connect();
    await inspector.post('Profiler.enable');
    await inspector.post('Profiler.setSamplingInterval', { interval: 200 });
    await inspector.post('Profiler.start');
  },
  async stopProfile(path: string) {
    const { profile } = await inspector.post('Profiler.stop');
    await writeFile(path, JSON.stringify(profile));
  },
};

function assertOneGraphql(): void {
  const loaded = Object.keys(createRequire(import.meta.url).cache);
  const copies = loaded.filter((path) => /node_modules.graphql.index\.js$/.test(path));
  if (copies.length > 1) throw new Error(`Several copies of graphql are loaded: ${copies}`);
}

process.on('message', async ({ method, args }) => {
  try {
    process.send({ value: await methods[method](...args) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
process.on('disconnect', () => process.exit());
