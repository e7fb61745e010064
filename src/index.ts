export * from './generated/lapack';
export { backend, configure, type BackendInfo, type Configuration } from './backend';
export type * from './types';
