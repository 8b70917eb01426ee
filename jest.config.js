const shared = {
  testEnvironment: 'node',
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['ts-jest', { useESM: true, tsconfig: '<rootDir>/test/tsconfig.json' }] },
  modulePathIgnorePatterns: ['<rootDir>/(bench|build|dist)/'],
  moduleNameMapper: {
    '^nestjs-stitching$': '<rootDir>/src/index.ts',
    '^nestjs-stitching/(core|apollo|testing)$': '<rootDir>/src/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1'],
    // Jest, unlike Node, would load graphql 17 once for `import` and again for `require`.
    '^graphql(/.+)?$': '<rootDir>/node_modules/graphql$1',
    // Fastify's adapter loads under Jest only with the hoisted version.
    '^path-to-regexp$': '<rootDir>/node_modules/path-to-regexp',
  },
};

export default {
  testTimeout: 30_000,
  // Jest keeps each file's ES modules, about 20 MB, and a heap of gigabytes pauses for seconds.
  workerIdleMemoryLimit: '768MB',
  projects: [
    {
      ...shared,
      displayName: 'default',
      testMatch: ['<rootDir>/(test|example)/**/*.test.ts'],
      testPathIgnorePatterns: ['/node_modules/', '<rootDir>/test/(browser|redis|package)/'],
    },
    // These two need Chromium and Redis, which .ci/run installs.
    { ...shared, displayName: 'browser', testMatch: ['<rootDir>/test/browser/**/*.test.ts'] },
    { ...shared, displayName: 'redis', testMatch: ['<rootDir>/test/redis/**/*.test.ts'] },
    // This one packs the package, and installs it in apps outside the checkout.
    {
      ...shared,
      displayName: 'package',
      testMatch: ['<rootDir>/test/package/*.test.ts'],
      globalSetup: '<rootDir>/test/package/pack.js',
    },
  ],
};
