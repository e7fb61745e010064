export * from './arrays';
export * from './family';
export * from './scalars';
export type * from './types';
