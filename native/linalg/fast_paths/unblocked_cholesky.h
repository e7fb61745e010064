// Cholesky's method for a real matrix that fits in the first-level cache.
#pragma once

#include "linalg/engine/matrix.h"

namespace lapack_native {

constexpr Index kLargestSmallCholesky = 64;

// Reads the lower triangle of a, and writes the whole of the row-major l, unless a pivot fails.
template <typename Real>
bool FactorSmallCholesky(Matrix<Real> a, Matrix<Real> l) {
  // Whole blocks of rows, padded with zeros, need no loop for a remainder.
  constexpr Index kBlock = 8;
  const Index n = a.rows;
  alignas(64) Real columns[kLargestSmallCholesky][kLargestSmallCholesky];
  for (Index j = 0; j < n; ++j) {
    const Index first = j / kBlock * kBlock;
    Real* column = columns[j];
    std::fill_n(column + first, kBlock, 0);
    std::fill_n(column + (n - 1) / kBlock * kBlock, kBlock, 0);
    for (Index i = j; i < n; ++i) column[i] = a(i, j);
    for (Index top = first; top < n; top += kBlock) {
      Real sums[kBlock] = {};
      for (Index k = 0; k < j; ++k) {
        for (Index i = 0; i < kBlock; ++i) sums[i] += columns[k][top + i] * columns[k][j];
      }
      for (Index i = 0; i < kBlock; ++i) column[top + i] -= sums[i];
    }
    if (!(column[j] > 0)) return false;
    const Real root = std::sqrt(column[j]);
    const Real reciprocal = 1 / root;
    for (Index top = first; top < n; top += kBlock) {
      for (Index i = 0; i < kBlock; ++i) column[top + i] *= reciprocal;
    }
    column[j] = root;
  }
  std::fill_n(l.data, n * n, 0);
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j <= i; ++j) l.data[i * n + j] = columns[j][i];
  }
  return true;
}

}  // namespace lapack_native
