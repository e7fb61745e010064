// Triangular matrices in any storage, for the rare solves that have to divide.
#pragma once

#include <algorithm>
#include <cctype>

#include "numerics/arithmetic.h"

namespace lapack_native {

inline bool Is(const char* flag, char letter) { return std::toupper(*flag) == letter; }

// One triangle of a square matrix, of which `reach` diagonals lie beside the main one.
template <typename T>
struct StoredTriangle {
  T* data;
  Index order, reach, col_stride;
  bool upper, packed;

  static StoredTriangle Full(const char* uplo, Index n, T* a, Index lda) {
    return {a, n, n, lda, Is(uplo, 'U'), false};
  }
  static StoredTriangle Band(const char* uplo, Index n, Index k, T* ab, Index ldab) {
    return {Is(uplo, 'U') ? ab + k : ab, n, k, ldab - 1, Is(uplo, 'U'), false};
  }
  static StoredTriangle Packed(const char* uplo, Index n, T* ap) {
    return {ap, n, n, 0, Is(uplo, 'U'), true};
  }

  StoredTriangle<const T> ReadOnly() const {
    return {data, order, reach, col_stride, upper, packed};
  }

  Index FirstRow(Index j) const { return upper ? std::max<Index>(0, j - reach) : j; }
  Index EndRow(Index j) const { return upper ? j + 1 : std::min(order, j + 1 + reach); }

  T& operator()(Index i, Index j) const {
    if (!packed) return data[i + j * col_stride];
    return data[i + j * (upper ? j + 1 : 2 * order - j - 1) / 2];
  }
};

// The matrix op(A) of a triangular system.
template <typename T>
struct TriangularSystem {
  StoredTriangle<const T> stored;
  bool transposed, conjugated, unit;

  TriangularSystem(const StoredTriangle<const T>& cells, const char* trans, const char* diag)
      : stored(cells),
        transposed(!Is(trans, 'N')),
        conjugated(Is(trans, 'C')),
        unit(Is(diag, 'U')) {}

  TriangularSystem(const char* uplo, const char* trans, const char* diag, int n, const T* a,
                   int lda)
      : TriangularSystem(StoredTriangle<const T>::Full(uplo, n, a, lda), trans, diag) {}

  T At(Index i, Index j) const {
    const T value = transposed ? stored(j, i) : stored(i, j);
    return conjugated ? Conjugate(value) : value;
  }

  bool NeedsDivision() const {
    for (Index i = 0; !unit && i < stored.order; ++i) {
      if (HasPoorReciprocal(stored(i, i))) return true;
    }
    return false;
  }

  // Counted from 1, or 0 if there is none. OpenBLAS's own search goes astray at a NaN.
  int FirstZeroOnDiagonal() const {
    for (int i = 0; !unit && i < stored.order; ++i) {
      if (stored(i, i) == T{0}) return i + 1;
    }
    return 0;
  }

  // With rows and columns `first` to `end` - 1 alone. x[0] belongs to the first of them.
  void SolvePart(Index first, Index end, T* x, Index stride) const {
    const bool upper = stored.upper != transposed;
    for (Index step = first; step < end; ++step) {
      const Index j = upper ? first + end - 1 - step : step;
      T& solved = x[(j - first) * stride];
      if (!unit) solved = Divide(solved, At(j, j));
      const Index stop = upper ? j : std::min(end, j + 1 + stored.reach);
      for (Index i = upper ? std::max(first, j - stored.reach) : j + 1; i < stop; ++i)
        x[(i - first) * stride] -= Times(At(i, j), solved);
    }
  }

  // A negative stride starts from the far end, as in BLAS.
  void Solve(T* x, Index stride) const {
    SolvePart(0, stored.order, stride < 0 ? x + (1 - stored.order) * stride : x, stride);
  }
};

// `triangle` is the same matrix as `cells`, not transposed and with a diagonal of its own.
template <typename T>
void InvertByDivision(const TriangularSystem<T>& triangle, const StoredTriangle<T>& cells) {
  const Index n = cells.order;
  for (Index step = 0; step < n; ++step) {
    const Index j = cells.upper ? n - 1 - step : step;
    const Index first = cells.upper ? 0 : j + 1;
    const Index end = cells.upper ? j : n;
    for (Index i = first; i < end; ++i) cells(i, j) = -Divide(cells(i, j), cells(j, j));
    if (first < end) triangle.SolvePart(first, end, &cells(first, j), 1);
    cells(j, j) = Divide(T{1}, cells(j, j));
  }
}

}  // namespace lapack_native
