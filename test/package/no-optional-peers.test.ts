import { Project } from './project.js';
import { ANSWER, createShop, serveReviews } from './shop.js';
import { locked, lowest, manifest } from './versions.js';

const NEEDED = ['@nestjs/common', '@nestjs/core', '@nestjs/graphql', 'rxjs'];

describe('the lowest Nest 12 allowed, with none of the optional peers', () => {
  const variables = serveReviews();
  const installation = new Project();
  const shop = createShop(installation, 'module');

  beforeAll(async () => {
    const nest = lowest(-1, ...NEEDED);
    await installation.install({
      ...nest,
      ...locked('graphql', 'reflect-metadata', 'typescript', '@types/node'),
      '@nestjs/platform-express': nest['@nestjs/core'],
    });
    await shop.run('tsc');
  });

  it('has only those that @nestjs/graphql depends on', () => {
    const optional = Object.keys(manifest.peerDependenciesMeta);
    const present = optional.filter((name) => installation.installed.includes(name));
    expect(present.sort()).toEqual([...NEEDED, 'graphql-ws', 'ws'].sort());
  });

  it('joins a query over HTTP', async () => {
    expect(await shop.json('node dist/main.js', variables())).toEqual(ANSWER);
  });

  it('finds no fault in our types with skipLibCheck off', async () => {
    // The types of Nest itself name packages that are not installed.
    const output = await shop.run('tsc --noEmit --skipLibCheck false').catch(String);
    const faults = output.split('\n').filter((line) => /error TS/.test(line));
    expect(faults.filter((line) => !/^[./]+node_modules\/(?!nestjs-stitching)/.test(line))).toEqual(
      [],
    );
  });

  it('says what to install for tracing', async () => {
    const start = shop.run('node dist/main.js', variables({ telemetry: { tracing: true } }));
    await expect(start).rejects.toThrow('npm install @opentelemetry/api');
  });

  it('says what to install for a module that is a Federation subgraph', async () => {
    const start = shop.run('node dist/main.js', { ...variables(), AS_SUBGRAPH: '1' });
    await expect(start).rejects.toThrow(/install.*@apollo\/subgraph/);
  });
});
