export * from './generated/lapack';
export { backend, configure, type BackendInfo, type Configuration } from './backend';
export * from './errors';
export { selfTest, type SelfTestCheck, type SelfTestResult } from './self-test';
export type * from './types';
