// Whether a matrix that lies by rows may be factored as its transpose, which saves reordering it.
// That pivots on columns where LAPACK pivots on rows, and so can lose digits that LAPACK keeps if
// the entries differ in scale, or if zeros shield small unknowns from large ones.
#pragma once

#include "linalg/fast_paths/threaded/copies.h"

namespace lapack_native {

// Judges by a few rows, each against its own mean.
template <typename T>
bool IsDenseAndEven(const Matrix<T>& a, RealOf<T> largest) {
  using Real = RealOf<T>;
  constexpr int kSamples = 4;
  constexpr Real kLeastEntry = 0x1p-20;
  constexpr Real kLeastColumn = 0x1p-4;
  constexpr Real kMostEntry = 0x1p12;
  const T* rows[kSamples];
  Real weights[kSamples];
  for (int k = 0; k < kSamples; ++k) rows[k] = &a(k * (a.rows - 1) / (kSamples - 1), 0);
  Real sums[kSamples] = {};
  for (Index j = 0; j < a.cols; ++j) {
    for (int k = 0; k < kSamples; ++k) sums[k] += Magnitude(rows[k][j * a.col_stride]);
  }
  for (int k = 0; k < kSamples; ++k) weights[k] = sums[k] > 0 ? a.cols / sums[k] : 0;
  bool even = largest * *std::max_element(weights, weights + kSamples) < kMostEntry;
  for (Index j = 0; j < a.cols; ++j) {
    Real column = 0;
    for (int k = 0; k < kSamples; ++k) {
      const Real entry = Magnitude(rows[k][j * a.col_stride]) * weights[k];
      even &= entry > kLeastEntry || weights[k] == 0;
      column += entry;
    }
    even &= column > kLeastColumn;
  }
  return even;
}

template <typename T>
struct Oriented {
  bool transposed;
  RealOf<T> largest;
};

// As CopyFinite, of input `which` or of its transpose.
template <typename T>
Oriented<T> CopyForLu(Task& task, InputName which, const Matrix<T>& to) {
  // Below it, reordering costs little more than looking.
  constexpr Index kSmallestOrder = 48;
  const Matrix<T> a = task.Input<T>(which);
  if (a.rows < kSmallestOrder || !a.LiesByRows()) return {false, CopyFinite(task, which, a, to)};
  const RealOf<T> largest = CopyFinite(task, which, a.Transposed(), to);
  if (IsDenseAndEven(a, largest)) return {true, largest};
  TransposeInPlace(a.rows, to.Transposed().AsView(), sizeof(T));
  return {false, largest};
}

}  // namespace lapack_native
