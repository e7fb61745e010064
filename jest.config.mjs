// Tests import the built package by its name, so they exercise what ships.
export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  setupFiles: ['<rootDir>/test/support/poison-outputs.ts'],
  testTimeout: 60_000 * Number(process.env.LAPACK_NATIVE_TEST_PATIENCE ?? 1),
  maxWorkers: 2,
};
