// The values of those options that are neither numbers nor booleans. Each becomes an enum.
export const choices = {
  /** Which triangle of a symmetric matrix is read. With `both`, they must agree. */
  Triangle: ['both', 'lower', 'upper'],
  Assumption: ['general', 'symmetric', 'hermitian', 'positiveDefinite'],
  Transposition: ['none', 'transpose', 'adjoint'],
  Arithmetic: ['add', 'subtract', 'multiply', 'divide', 'abs'],
  Subset: ['all', 'byIndex', 'byValue'],
  Factoring: ['lu', 'cholesky', 'ldl', 'qr', 'bandCholesky'],
  /** For `sums`, the order is 1, -1, Infinity or -Infinity; a vector takes any. */
  NormKind: ['vector', 'frobenius', 'sums', 'singularValues', 'nuclear'],
} as const;
