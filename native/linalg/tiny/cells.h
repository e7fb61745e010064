// A matrix small enough for registers.
#pragma once

#include "linalg/matrix.h"

// GCC leaves triangular loops rolled, and their arrays in memory.
#ifdef __GNUC__
#define UNROLLED _Pragma("GCC unroll 8")
#else
#define UNROLLED
#endif

namespace lapack_native::tiny {

// Fills `count` columns from `first` on, and returns the sum of their magnitudes: NaN if there is
// one.
template <typename Real, int kRows, int kCols>
Real Load(const Matrix<Real>& from, Real (&to)[kRows][kCols], int first, int count) {
  Real sum = 0;
  UNROLLED for (int i = 0; i < kRows; ++i) {
    Real row_sum = 0;
    UNROLLED for (int j = 0; j < count; ++j) row_sum += std::abs(to[i][first + j] = from(i, j));
    sum += row_sum;
  }
  return sum;
}

// Whether a product of four such numbers is far from both ends of the range.
template <typename Real>
bool IsOrdinary(Real size) {
  constexpr auto kLimit = static_cast<Real>(sizeof(Real) == 4 ? 0x1p16 : 0x1p100);
  return size < kLimit && size > 1 / kLimit;
}

// Loads a matrix that is ordinary and symmetric to within rounding.
template <typename Real, int kOrder>
bool LoadSymmetric(const Matrix<Real>& from, Real (&a)[kOrder][kOrder], Real& size) {
  size = Load(from, a, 0, kOrder);
  Real asymmetry = 0;
  UNROLLED for (int i = 1; i < kOrder; ++i) {
    UNROLLED for (int j = 0; j < i; ++j) {
      asymmetry += std::abs(a[i][j] - a[j][i]);
      a[j][i] = a[i][j];
    }
  }
  return IsOrdinary(size) && asymmetry <= 4 * kEpsilon<Real> * size;
}

}  // namespace lapack_native::tiny
