// Whatever a file of functions/ exports is public. What those files share is in functions/shared/.
export * from '../errors';
export type { AsyncOptions, Complex } from '../types';
export type { NDArrayJSON } from './array/json';
export { NDArray } from './array/ndarray';
export type { ArrayInput, DType } from './types';

// In the order of the reference page.
export * from './functions/array';
export * from './functions/joining';
export * from './functions/structured';
export * from './functions/elementwise';
export * from './functions/sums';
export * from './functions/vector-products';
export * from './functions/products';
export * from './functions/solve';
export * from './functions/toeplitz';
export * from './functions/factorizations';
export * from './functions/restore';
export * from './functions/measures';
export * from './functions/singular-values';
export * from './functions/least-squares';
export * from './functions/hermitian-eigen';
export * from './functions/hermitian-band';
export * from './functions/hermitian-inverse';
export * from './functions/alignment';
export * from './functions/eigen';
export * from './functions/schur';
export * from './functions/reductions';
export * from './functions/matrix-functions';
export * from './functions/further-matrix-functions';
export * from './functions/matrix-equations';
export * from './functions/control-equations';
