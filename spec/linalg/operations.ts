// Every operation of native/linalg/operations: its operands and its options.
import { extend, type Declaration } from './language';

/** What several operations have in common, for the C++ that they share. */
export const common = {
  /** `checked` asks for a nearly singular matrix to be refused. */
  bandSystem: { outputs: ['x'], options: { checked: 'boolean' } },
  /** `low` and `high` are the ends of the subset. `count` is how many lie in a subset by value. */
  spectrum: {
    outputs: ['values', 'vectors?'],
    integers: ['count?'],
    options: { subset: 'Subset', low: 'number', high: 'number' },
  },
  /** `onTheCut` is 1 if an eigenvalue is negative, so that the result is not real. */
  principalValue: { inputs: ['a'], outputs: ['result'], integers: ['onTheCut'] },
  /** `first` and `second` are L and U, L and L, L and D, Q and R, or the band of L twice. */
  keptFactors: { inputs: ['first', 'second', 'permutation'], options: { factoring: 'Factoring' } },
} satisfies Record<string, Declaration>;

export const operations: Record<string, Declaration> = {
  /**
   * These three take contiguous arrays, though here a real one may have a stride of 0. Complex ones
   * are not added or subtracted, and `done` is 0 if they hold numbers that need more care.
   */
  elementwise: {
    inputs: ['x', 'y'],
    outputs: ['z'],
    integers: ['done'],
    options: { arithmetic: 'Arithmetic' },
  },
  /** The sum of `x`, or of its conjugate times `y`. */
  total: { inputs: ['x', 'y?'], outputs: ['value'], options: { divisor: 'number' } },
  columnSums: { inputs: ['a'], outputs: ['sums'], options: { divisor: 'number' } },

  matmul: { inputs: ['a', 'b'], outputs: ['product'] },
  matrixPower: { inputs: ['a'], outputs: ['power'], options: { exponent: 'integer' } },

  solve: {
    inputs: ['a', 'b'],
    outputs: ['x'],
    options: { checked: 'boolean', assumption: 'Assumption', triangle: 'Triangle' },
  },
  inv: { inputs: ['a'], outputs: ['inverse'], options: { checked: 'boolean' } },
  solveTriangular: {
    inputs: ['a', 'b'],
    outputs: ['x'],
    options: { lower: 'boolean', unitDiagonal: 'boolean', transposition: 'Transposition' },
  },
  /** `below` is how many of the diagonals lie below the main one. */
  solveBanded: extend(common.bandSystem, {
    inputs: ['diagonals', 'b'],
    options: { below: 'integer' },
  }),
  solveTridiagonal: extend(common.bandSystem, { inputs: ['lower', 'main', 'upper', 'b'] }),
  /** Without `b` it is Lyapunov's equation, in which B is the adjoint of A. */
  sylvester: { inputs: ['a', 'b?', 'q'], outputs: ['x'] },
  discreteLyapunov: { inputs: ['a', 'q'], outputs: ['x'] },
  riccati: { inputs: ['a', 'b', 'q', 'r'], outputs: ['x'], options: { discrete: 'boolean' } },
  /** Without `row` it is the conjugate of `column`. */
  solveToeplitz: { inputs: ['column', 'row?', 'b'], outputs: ['x'] },

  /** `lower` says which triangle the `diagonals` of a Hermitian band are, here and below. */
  solvehBanded: extend(common.bandSystem, {
    inputs: ['diagonals', 'b'],
    options: { lower: 'boolean' },
  }),
  choleskyBanded: { inputs: ['diagonals'], outputs: ['band'], options: { lower: 'boolean' } },
  eigBanded: extend(common.spectrum, { inputs: ['diagonals'], options: { lower: 'boolean' } }),

  /** Gives the determinant, or else its sign and the logarithm of its magnitude. */
  det: { inputs: ['a'], outputs: ['determinant?', 'sign?', 'logarithm?'] },
  norm: { inputs: ['a'], outputs: ['value'], options: { kind: 'NormKind', order: 'number' } },
  cond: { inputs: ['a'], outputs: ['value'], options: { kind: 'NormKind', order: 'number' } },

  lstsq: {
    inputs: ['a', 'b'],
    outputs: ['x', 'residuals', 'singularValues', 'rank'],
    options: { rcond: 'number', scaleColumns: 'boolean' },
  },
  /** Gives both of `u` and `vh`, or neither. */
  svd: { inputs: ['a'], outputs: ['values', 'u?', 'vh?'] },
  pinv: { inputs: ['a'], outputs: ['inverse'], options: { rcond: 'number' } },
  polar: { inputs: ['a'], outputs: ['u', 'p'], options: { onTheLeft: 'boolean' } },

  eig: { inputs: ['a', 'b?'], outputs: ['values', 'vectors?', 'leftVectors?'] },
  eigh: extend(common.spectrum, { inputs: ['a', 'b?'], options: { triangle: 'Triangle' } }),
  eighTridiagonal: extend(common.spectrum, { inputs: ['main', 'beside'] }),
  schur: { inputs: ['a'], outputs: ['t', 'z', 'values?'] },
  /** The eigenvalues are `alpha` divided by `beta`. It gives both or neither. */
  qz: { inputs: ['a', 'b'], outputs: ['aa', 'bb', 'q', 'z', 'alpha?', 'beta?'] },
  /** Moves to the top left each eigenvalue at which `picked` is not 0, here and below. */
  reorderSchur: { inputs: ['givenT', 'givenZ', 'picked'], outputs: ['t', 'z', 'count'] },
  reorderQz: {
    inputs: ['givenA', 'givenB', 'givenQ', 'givenZ', 'picked'],
    outputs: ['aa', 'bb', 'q', 'z', 'count'],
  },
  hessenberg: { inputs: ['a'], outputs: ['h', 'q'] },

  expm: { inputs: ['a'], outputs: ['result'] },
  logm: common.principalValue,
  sqrtm: common.principalValue,
  /** The exponent is not a whole number. */
  fractionalPower: extend(common.principalValue, { options: { exponent: 'number' } }),
  /** The sine, or else the cosine. */
  trigonometric: { inputs: ['a'], outputs: ['result'], options: { sine: 'boolean' } },
  signm: { inputs: ['a'], outputs: ['result'] },
  expmFrechet: { inputs: ['a', 'e'], outputs: ['exponential', 'derivative'] },

  pinvh: {
    inputs: ['a'],
    outputs: ['inverse'],
    options: { rcond: 'number', triangle: 'Triangle' },
  },
  /** `count` is how many of the `angles` there are. */
  subspaceAngles: { inputs: ['a', 'b'], outputs: ['angles'], integers: ['count'] },
  procrustes: { inputs: ['a', 'b'], outputs: ['r', 'scale'] },
  matrixBalance: { inputs: ['a'], outputs: ['b', 't'] },
  rq: { inputs: ['a'], outputs: ['r', 'q'] },

  /** `original` is a copy of A, and `uneven` is 1 if a pivot is tiny beside it, here and in `ldl`. */
  lu: { inputs: ['a'], outputs: ['l', 'u', 'original?'], integers: ['permutation', 'uneven'] },
  cholesky: { inputs: ['a'], outputs: ['l'], options: { triangle: 'Triangle' } },
  /** From the factor of A to that of A + v v^H, or A - v v^H. */
  choleskyUpdate: { inputs: ['given', 'v'], outputs: ['l'], options: { subtracts: 'boolean' } },
  ldl: {
    inputs: ['a'],
    outputs: ['l', 'd', 'original'],
    integers: ['permutation', 'uneven'],
    options: { triangle: 'Triangle' },
  },
  /** It pivots if there is a `permutation` to write. */
  qr: { inputs: ['a'], outputs: ['q?', 'r'], integers: ['permutation?'] },

  /** `epsilon` is that of the factors' precision. `original` comes transposed already. */
  factoredSolve: extend(common.keptFactors, {
    inputs: ['b', 'original?'],
    outputs: ['x'],
    integers: ['trusted'],
    options: { checked: 'boolean', epsilon: 'number', transposition: 'Transposition' },
  }),
  factoredDet: extend(common.keptFactors, { outputs: ['value?', 'sign?', 'logarithm?'] }),
  factoredRcond: extend(common.keptFactors, { outputs: ['value'] }),
};
