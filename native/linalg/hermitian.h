// Reading a matrix that should be symmetric or Hermitian.
#pragma once

#include "linalg/task.h"

namespace lapack_native {

// The largest difference between a and its mirror image.
template <typename T>
RealOf<T> Asymmetry(Matrix<T> a, bool hermitian) {
  // Tiles keep both sides in the cache.
  constexpr Index kTile = 16;
  if (a.LiesByRows()) a = a.Transposed();
  RealOf<T> most = 0;
  for (Index left = 0; left < a.cols; left += kTile) {
    for (Index top = left; top < a.rows; top += kTile) {
      RealOf<T> worst[kTile] = {};
      const Index height = std::min(kTile, a.rows - top);
      for (Index j = left; j < std::min(left + kTile, a.cols); ++j) {
        for (Index i = 0; i < height; ++i) {
          const T mirror = hermitian ? Conjugate(a(j, top + i)) : a(j, top + i);
          worst[i] = std::max(worst[i], Magnitude(a(top + i, j) - mirror));
        }
      }
      most = std::max(most, *std::max_element(worst, worst + height));
    }
  }
  return most;
}

// Input `which`, as a view whose lower triangle defines it. That triangle is finite; if the caller
// named none, the other agrees with it to half the digits of the largest entry.
template <typename T>
Matrix<T> SymmetricInput(Task& task, int which, Triangle triangle, bool hermitian = true) {
  const Matrix<T> a = task.Input<T>(which);
  if (triangle != Triangle::kBoth) {
    task.RequireFinite(which, a, triangle == Triangle::kLower ? kLower : kUpper);
    return triangle == Triangle::kLower ? a : hermitian ? a.Adjoint() : a.Transposed();
  }
  const RealOf<T> tolerance = std::sqrt(kEpsilon<T>) * task.RequireFinite(which, a);
  if (Vectorised<Asymmetry<T>>(a, hermitian) <= tolerance) return a;
  ForEachCell(a, kLower, [&](Index i, Index j) {
    if (Magnitude(a(i, j) - (hermitian ? Conjugate(a(j, i)) : a(j, i))) > tolerance)
      task.Fail(Failure::kNotSymmetric, which, i, j);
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
