export * from './generated/blas';
export type * from './types';
