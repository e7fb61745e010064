// Whatever a file of functions/ exports is public. What those files share is in functions/shared/.
export * from '../errors';
export type { AsyncOptions, Complex } from '../types';
export { NDArray, type NDArrayJSON } from './array/ndarray';
export type { ArrayInput, DType } from './types';

// In the order of the reference page.
export * from './functions/array';
export * from './functions/products';
export * from './functions/solve';
export * from './functions/toeplitz';
export * from './functions/factorizations';
export * from './functions/measures';
export * from './functions/singular-values';
export * from './functions/hermitian-eigen';
export * from './functions/hermitian-band';
export * from './functions/hermitian-inverse';
export * from './functions/alignment';
export * from './functions/eigen';
export * from './functions/reductions';
export * from './functions/matrix-functions';
export * from './functions/further-matrix-functions';
export * from './functions/matrix-equations';
export * from './functions/control-equations';
