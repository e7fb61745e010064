export * from '../errors';
export type { AsyncOptions, Complex } from '../types';
export { array } from './functions/array';
export { eig, eigvals, hessenberg, qz, schur, type EigResult } from './functions/eigen';
export {
  cholesky,
  ldl,
  lu,
  qr,
  type Cholesky,
  type LDL,
  type LU,
  type QR,
} from './functions/factorizations';
export { eigh, eighTridiagonal, eigvalsh, type EighResult } from './functions/hermitian-eigen';
export { solveLyapunov, solveSylvester } from './functions/matrix-equations';
export { expm, logm, sqrtm } from './functions/matrix-functions';
export { cond, det, norm, slogdet } from './functions/measures';
export { NDArray, type NDArrayJSON } from './array/ndarray';
export { matmul, matrixPower } from './functions/products';
export {
  lstsq,
  matrixRank,
  nullSpace,
  orth,
  pinv,
  polar,
  svd,
  svdvals,
  type LstsqResult,
  type SvdResult,
} from './functions/singular-values';
export { inv, solve, solveBanded, solveTriangular, solveTridiagonal } from './functions/solve';
export type { ArrayInput, DType } from './types';
