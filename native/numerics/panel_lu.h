// LU with partial pivoting, a column at a time.
#pragma once

#include <algorithm>
#include <utility>

#include "numerics/arithmetic.h"

namespace lapack_native {

// Subtracts from `column` its multiples of the first `done` columns of L.
template <typename T>
void Eliminate(Index m, Index done, const T* a, Index lda, T* __restrict column) {
  Index k = 0;
  // Four at a time, since the loop is bound by its loads and stores of `column`.
  for (; k + 4 <= done; k += 4) {
    const T* l[] = {a + k * lda, a + (k + 1) * lda, a + (k + 2) * lda, a + (k + 3) * lda};
    for (Index i = 1; i < 4; ++i) {
      for (Index j = 0; j < i; ++j) column[k + i] -= Times(l[j][k + i], column[k + j]);
    }
    const T u[] = {column[k], column[k + 1], column[k + 2], column[k + 3]};
    for (Index i = k + 4; i < m; ++i) {
      column[i] -= (Times(l[0][i], u[0]) + Times(l[1][i], u[1])) +
                   (Times(l[2][i], u[2]) + Times(l[3][i], u[3]));
    }
  }
  for (; k < done; ++k) {
    const T u = column[k];
    for (Index i = k + 1; i < m; ++i) column[i] -= Times(a[k * lda + i], u);
  }
}

// Left-looking, with one-based pivots that start at `first_row`.
template <typename T>
int FactorPanel(Index m, Index n, T* a, Index lda, int* pivots, Index first_row) {
  int info = 0;
  for (Index j = 0; j < n; ++j) {
    T* column = a + j * lda;
    const Index done = std::min(j, m);
    for (Index i = 0; i < done; ++i) std::swap(column[i], column[pivots[i] - 1 - first_row]);
    Eliminate(m, done, a, lda, column);
    if (j >= m) continue;
    const Index row = j + IndexOfLargest(m - j, column + j);
    pivots[j] = static_cast<int>(row + 1 + first_row);
    if (column[row] == T{0}) {
      if (info == 0) info = static_cast<int>(j + 1);
      continue;
    }
    for (Index k = 0; row != j && k <= j; ++k) std::swap(a[k * lda + j], a[k * lda + row]);
    DivideAll(m - j - 1, column + j + 1, column[j]);
  }
  return info;
}

}  // namespace lapack_native
