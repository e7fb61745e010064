// LU and Cholesky factorizations by blocks of columns. While one thread factors a block, the others
// go on applying the blocks before it. The arithmetic is all the backend's.
#pragma once

#include "linalg/algorithms/blas.h"
#include "linalg/engine/work_sharing.h"

namespace lapack_native {

// As ?laswp, for the pivots from `first` up to `end`, which count from 1.
template <typename T>
void SwapRows(const Matrix<T>& a, const int* pivots, Index first, Index end) {
  for (Index j = 0; j < a.cols; ++j) {
    T* column = &a(0, j);
    for (Index i = first; i < end; ++i) std::swap(column[i], column[pivots[i] - 1]);
  }
}

// As ?getrf.
template <typename T>
int FactorLu(Task& task, const Matrix<T>& a, int* pivots) {
  const Index n = a.cols;
  const Index width = a.rows == n ? EliminationWidth(task, n) : 0;
  if (width == 0) return LAPACK(getrf)(task, a.rows, n, a, pivots);
  int info = 0;
  EliminateBlocks(task, (n + width - 1) / width, [&](Task& own, Index j, Index k) {
    const Matrix<T> columns = a.Block(0, j * width, n, std::min(width, n - j * width));
    const Index top = k * width;
    if (j == k) {
      const int zero = LAPACK(getrf)(own, n - top, columns.cols,
                                     columns.Block(top, 0, n - top, columns.cols), pivots + top);
      if (info == 0 && zero != 0) info = static_cast<int>(top + zero);
      for (Index i = top; i < top + columns.cols; ++i) pivots[i] += static_cast<int>(top);
      return true;
    }
    const Index below = top + width;
    const Matrix<T> u = columns.Block(top, 0, width, columns.cols);
    SwapRows(columns, pivots, top, below);
    Triangular<T>{a.Block(top, top, width, width), true, true}.Solve(own, u);
    Multiply(own, a.Block(below, top, n - below, width), u,
             columns.Block(below, 0, n - below, columns.cols), T{-1}, T{1});
    return true;
  });
  ForEachSlab(task, n, width, [&](Task& /*own*/, Index left, Index cols) {
    SwapRows(a.Block(0, left, n, cols), pivots, left + cols, n);
    return true;
  });
  return info;
}

// Overwrites the lower triangle of the row-major or column-major a with its factor. Returns info.
template <typename T>
int FactorCholesky(Task& task, const Matrix<T>& a) {
  const Index n = a.rows;
  // A matrix that lies by rows is, by columns, the conjugate's upper triangle.
  const bool by_rows = !a.IsColumnMajor();
  const char uplo = by_rows ? 'U' : 'L';
  const auto stored = [by_rows](const Matrix<T>& x) { return by_rows ? x.Transposed() : x; };
  const Index width = EliminationWidth(task, n);
  if (width == 0) return LAPACK(potrf)(task, uplo, n, stored(a));
  int info = 0;
  EliminateBlocks(task, (n + width - 1) / width, [&](Task& own, Index j, Index k) {
    const Index top = j * width;
    const Index cols = std::min(width, n - top);
    const Index rest = n - top - cols;
    const Matrix<T> corner = stored(a.Block(top, top, cols, cols));
    const Matrix<T> under = a.Block(top + cols, top, rest, cols);
    if (j == k) {
      if (const int minor = LAPACK(potrf)(own, uplo, cols, corner); minor != 0) {
        info = static_cast<int>(top + minor);
        return false;
      }
      if (rest > 0) {
        LAPACK(trsm)
        (own, by_rows ? 'L' : 'R', uplo, 'C', 'N', stored(under).rows, stored(under).cols, T{1},
         corner, stored(under));
      }
      return true;
    }
    const Matrix<T> beside = a.Block(top, k * width, cols, width);
    LAPACK(herk)
    (own, uplo, by_rows ? 'C' : 'N', cols, width, RealOf<T>{-1}, stored(beside), RealOf<T>{1},
     corner);
    Multiply(own, a.Block(top + cols, k * width, rest, width), beside.Adjoint(), under, T{-1},
             T{1});
    return true;
  });
  return info;
}

}  // namespace lapack_native
