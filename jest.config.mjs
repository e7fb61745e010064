// Tests import the built package by its name, so they exercise what ships.
export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  setupFiles: ['<rootDir>/test/support/poison-outputs.ts'],
  testTimeout: 60_000,
  maxWorkers: 2,
};
