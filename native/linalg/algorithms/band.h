// Band storage is a strided view of the full matrix, of which only the band exists.
#pragma once

#include "linalg/algorithms/systems.h"

namespace lapack_native {

// The order x order matrix whose main diagonal is row `above` of `diagonals`.
template <typename T>
Matrix<T> Unskewed(const Matrix<T>& diagonals, Index above) {
  return {diagonals.data + above * diagonals.row_stride, diagonals.cols, diagonals.cols,
          diagonals.row_stride, diagonals.col_stride - diagonals.row_stride};
}

// As Task::RequireFinite, for an input of diagonals whose main one is row `above`.
template <typename T>
RealOf<T> RequireFiniteBand(Task& task, InputName which, Index above, Band band) {
  const Matrix<T> a = Unskewed(task.Input<T>(which), above);
  const RealOf<T> largest = Largest(a, band);
  if (std::isfinite(largest)) return largest;
  ForEachCell(a, band, [&](Index i, Index j) {
    for (const double part : {std::real(a(i, j)), std::imag(a(i, j))}) {
      if (!std::isfinite(part)) task.FailNotFinite(which, above + i - j, j, part);
    }
  });
  return largest;
}

template <typename T>
struct BandLu {
  Task& task;
  Index order;
  Band band;
  Matrix<T> storage = task.New<T>(2 * band.below + band.above + 1, order);
  Matrix<T> cells = Unskewed(storage, band.below + band.above);
  int* pivots = task.NewArray<int>(order);

  int Factor() const {
    return LAPACK(gbtrf)(task, order, order, band.below, band.above, storage, pivots);
  }
  RealOf<T> SmallestPivot() const { return SmallestOf(cells.Diagonal()); }
  void Solve(const Matrix<T>& b, char trans) const {
    LAPACK(gbtrs)(task, trans, order, band.below, band.above, b.cols, storage, pivots, b);
  }
};

}  // namespace lapack_native
