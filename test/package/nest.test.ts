import { Project } from './project.js';
import { ANSWER, createShop, serveReviews } from './shop.js';
import { locked, lowest } from './versions.js';

const variables = serveReviews();

const APOLLO = ['@apollo/server', '@as-integrations/express5'];
const TOOLS = ['jest', 'ts-jest', '@types/jest', '@types/node'];
const NEST = ['common', 'core', 'graphql', 'apollo', 'testing'].map((name) => `@nestjs/${name}`);

describe('a Nest 12 app of ES modules', () => {
  const installation = new Project();
  beforeAll(() =>
    installation.install({
      ...locked(...NEST, '@nestjs/platform-express', '@nestjs/cli', 'graphql', 'rxjs'),
      ...locked(...APOLLO, ...TOOLS, '@opentelemetry/api', 'reflect-metadata', 'typescript'),
      vite: '8.4.4',
      vitest: '4.1.12',
    }),
  );

  const shop = behavesAsNestApp(installation, 'module');

  it('passes its tests under Vitest, as a new app runs them', async () => {
    const report = await shop.json('vitest run --dir src --globals --reporter json', variables());
    expect(report).toMatchObject({ numPassedTests: 2 });
  });

  it('passes its tests under Jest', async () => {
    shop.write('jest.config.json', {
      rootDir: 'src',
      extensionsToTreatAsEsm: ['.ts'],
      transform: { '\\.ts$': ['ts-jest', { useESM: true }] },
      moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
    });
    const NODE_OPTIONS = '--experimental-vm-modules';
    const report = await shop.json('jest --json', { ...variables(), NODE_OPTIONS });
    expect(report).toMatchObject({ numPassedTests: 2 });
  });

  it('also compiles and answers as CommonJS', async () => {
    const commonJs = createShop(installation, 'commonjs');
    await commonJs.run('tsc');
    expect(await commonJs.json('node dist/main.js', variables())).toEqual(ANSWER);
  });
});

describe('a Nest 11 app of CommonJS, with the lowest peers allowed', () => {
  const installation = new Project();
  beforeAll(() => {
    const nest = lowest(0, ...NEST);
    return installation.install({
      ...nest,
      ...lowest(0, 'graphql', 'rxjs', '@apollo/server', '@opentelemetry/api', 'graphql-ws', 'ws'),
      ...locked(...TOOLS, '@as-integrations/express5', 'reflect-metadata'),
      '@nestjs/platform-express': nest['@nestjs/core'],
      '@nestjs/cli': '11.0.24',
      typescript: '5.7.3',
    });
  });

  const shop = behavesAsNestApp(installation, 'commonjs');

  it('passes its tests under Jest, as a new app runs them', async () => {
    shop.write('jest.config.json', {
      moduleFileExtensions: ['js', 'json', 'ts'],
      rootDir: 'src',
      testRegex: '\\.spec\\.ts$',
      transform: { '\\.[jt]s$': 'ts-jest' },
    });
    const report = await shop.json('jest --json', variables({ subscriptions: true }));
    expect(report).toMatchObject({ numPassedTests: 2 });
  });

  it('answers and composes where require loads only CommonJS', async () => {
    const older = { ...variables(), NODE_OPTIONS: '--no-experimental-require-module' };
    expect(await shop.json('node dist/main.js', older)).toEqual(ANSWER);
    expect(await compose(shop, older)).toContain('stars: Int!');
  });
});

/** The tests that hold for every Nest. Gives the app that they build. */
function behavesAsNestApp(installation: Project, type: 'module' | 'commonjs') {
  const shop = createShop(installation, type, 'peers');
  beforeAll(() => shop.run('tsc'));

  it('compiles, and joins a query over HTTP', async () => {
    expect(await shop.json('node dist/main.js', variables())).toEqual(ANSWER);
  });

  it('loads the optional peers that its options ask for', async () => {
    const options = { subscriptions: true, telemetry: { tracing: true } };
    expect(await shop.json('node dist/main.js', variables(options))).toEqual(ANSWER);
  });

  it('answers through Apollo Server', async () => {
    expect(await shop.json('node dist/apollo.js', variables({ endpoint: false }))).toEqual(ANSWER);
  });

  it('is composed by the CLI', async () => {
    expect(await compose(shop, variables())).toContain('stars: Int!');
  });

  it("takes its fields and descriptions from the Nest CLI's GraphQL plugin", async () => {
    const withPlugin = createShop(installation, type, 'plugin');
    await withPlugin.run('nest build');
    expect(await withPlugin.json('node dist/main.js', variables())).toEqual(ANSWER);
    expect(await compose(withPlugin, variables())).toContain('As the label has it.');
  });

  return shop;
}

function compose(shop: Project, environment) {
  return shop.run('nestjs-stitching compose --module dist/app.module.js', environment);
}
