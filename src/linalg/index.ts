export * from '../errors';
export type { AsyncOptions, Complex } from '../types';
export { array } from './array';
export { eig, eigvals, hessenberg, qz, schur, type EigResult } from './eigen';
export { cholesky, ldl, lu, qr, type Cholesky, type LDL, type LU, type QR } from './factorizations';
export { eigh, eighTridiagonal, eigvalsh, type EighResult } from './hermitian-eigen';
export { solveLyapunov, solveSylvester } from './matrix-equations';
export { expm, logm, sqrtm } from './matrix-functions';
export { cond, det, norm, slogdet } from './measures';
export { NDArray, type NDArrayJSON } from './ndarray';
export { matmul, matrixPower } from './products';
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
} from './singular-values';
export { inv, solve, solveBanded, solveTriangular, solveTridiagonal } from './solve';
export type { ArrayInput, DType } from './types';
