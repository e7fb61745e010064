// Reading a matrix that should be symmetric or Hermitian.
#pragma once

#include <atomic>

#include "linalg/fast_paths/threaded/copies.h"

namespace lapack_native {

// Whether each tile of these columns, from the diagonal down, differs from its mirror image by no
// more than `tolerance` in all. It does not if either holds NaN or Infinity.
template <typename T>
bool ColumnsMirror(Matrix<T> a, Index first, Index count, bool hermitian, RealOf<T> tolerance) {
  constexpr Index kTile = 8;
  bool agrees = true;
  const auto compare = [&](Index top, Index left, auto height, auto width, auto row_stride) {
    RealOf<T> sums[kTile] = {};
    for (Index j = left; j < left + width; ++j) {
      for (Index i = 0; i < height; ++i) {
        const T mirror = a.data[j * row_stride + (top + i) * a.col_stride];
        sums[i] += Magnitude(a.data[(top + i) * row_stride + j * a.col_stride] -
                             (hermitian ? Conjugate(mirror) : mirror));
      }
    }
    for (const RealOf<T> sum : sums) agrees &= sum <= tolerance;
  };
  constexpr std::integral_constant<Index, kTile> kWhole;
  for (Index top = first; top < a.rows; top += kTile) {
    const Index height = std::min(kTile, a.rows - top);
    for (Index left = first; left <= top && left < first + count; left += kTile) {
      if (height == kTile && a.row_stride == 1) {
        compare(top, left, kWhole, kWhole, std::integral_constant<Index, 1>());
      } else {
        compare(top, left, height, std::min(kTile, a.cols - left), a.row_stride);
      }
    }
  }
  return agrees;
}

// One pass that vouches for nearly every matrix that is finite and symmetric, and for no other.
template <typename T>
bool IsPlainlySymmetric(Task& task, Matrix<T> a, bool hermitian) {
  if (a.LiesByRows()) a = a.Transposed();
  const RealOf<T> tolerance = std::sqrt(kEpsilon<T>) * Largest(a.Diagonal());
  std::atomic<bool> agrees{std::isfinite(tolerance)};
  ForEachSlab(task, a.cols, LinesPerSlab(a), [&](Task& /*own*/, Index first, Index count) {
    if (!Vectorised<ColumnsMirror<T>>(a, first, count, hermitian, tolerance)) agrees = false;
    return agrees.load();
  });
  return agrees;
}

// Input `which`, as a view whose lower triangle defines it. That triangle is finite; if the caller
// named none, the other agrees with it to half the digits of the largest entry.
template <typename T>
Matrix<T> SymmetricInput(Task& task, InputName which, Triangle triangle, bool hermitian = true) {
  const Matrix<T> a = task.Input<T>(which);
  if (triangle != Triangle::kBoth) {
    task.RequireFinite(which, a, triangle == Triangle::kLower ? kLower : kUpper);
    return triangle == Triangle::kLower ? a : hermitian ? a.Adjoint() : a.Transposed();
  }
  if (IsPlainlySymmetric(task, a, hermitian)) return a;
  const RealOf<T> tolerance = std::sqrt(kEpsilon<T>) * task.RequireFinite(which, a);
  ForEachCell(a, kLower, [&](Index i, Index j) {
    if (Magnitude(a(i, j) - (hermitian ? Conjugate(a(j, i)) : a(j, i))) > tolerance)
      task.FailNotSymmetric(which, i, j);
  });
  return a;
}

// Makes the whole of `to` from the lower triangle of `from`.
template <typename T>
void Symmetrise(const Matrix<T>& from, const Matrix<T>& to, bool hermitian = true) {
  Copy(from, to, kLower);
  Copy(hermitian ? from.Adjoint() : from.Transposed(), to, kAboveDiagonal);
  for (Index i = 0; hermitian && i < to.rows; ++i) to(i, i) = std::real(to(i, i));
}

}  // namespace lapack_native
