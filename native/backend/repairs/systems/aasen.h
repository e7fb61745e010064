// ?sytrf_aa and ?hetrf_aa, with a second attempt by division where their pivots need it.
#pragma once

#include "backend/intercept.h"
#include "backend/repairs/systems/symmetric.h"

namespace lapack_native {

// Parlett and Reid's elimination, which gives Aasen's factors in twice the operations.
template <typename T>
void ReduceByDivision(const Symmetric<T>& a, int* pivots) {
  const Index n = a.order();
  pivots[0] = 1;
  for (Index k = 0, next = 1; next < n; ++k, ++next) {
    const auto [row, largest] = a.LargestInColumn(k, next);
    pivots[next] = static_cast<int>(row + 1);
    a.Exchange(next, row, 0);
    if (largest == 0) continue;
    for (Index i = next + 1; i < n; ++i) a.Cell(i, k) = Divide(a.Cell(i, k), a.Cell(next, k));
    // Multiples of row `next` are taken from the later rows, then the same of the columns.
    for (Index j = next + 1; j < n; ++j) {
      for (Index i = j; i < n; ++i) a.Cell(i, j) -= Times(a.Cell(i, k), a.At(next, j));
    }
    for (Index i = next + 1; i < n; ++i) a.Cell(i, next) -= Times(a.Cell(i, k), a.At(next, next));
    for (Index j = next + 1; j < n; ++j) {
      for (Index i = j; i < n; ++i) a.Cell(i, j) -= Times(a.Cell(i, next), a.At(k, j));
    }
  }
  for (Index i = 0; i < n; ++i) a.Set(i, i, a.At(i, i));
}

template <typename T, Symmetry kSymmetry, typename Original>
void Aasen(Original original, const char* uplo, const int* n, T* data, const int* lda, int* ipiv,
           T* work, const int* lwork, int* info, std::size_t length) {
  const auto fast = [&] { original(uplo, n, data, lda, ipiv, work, lwork, info, length); };
  if (*lwork == -1) return fast();
  const Symmetric<T> a{StoredTriangle<T>::Full(uplo, *n, data, *lda), kSymmetry, false};
  const auto first_bad_pivot = [&] {
    for (int i = 1; i < *n; ++i) {
      if (IsBadPivot(a.At(i, i - 1)) || !IsFinite(a.At(i, i))) return i;
    }
    return 0;
  };
  FactorWithSecondAttempt<T>(
      *n, [&](Index j) { return a.StoredColumn(j); }, info, fast, first_bad_pivot,
      [&] {
        ReduceByDivision(a, ipiv);
        return 0;
      });
}

}  // namespace lapack_native
