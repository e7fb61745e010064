// A matrix small enough for registers.
#pragma once

#include "linalg/fast_paths/fixed_size/lanes.h"

namespace lapack_native::fixed_size {

// Fills `count` columns from `first` on with input `which`, and returns the sum of their
// magnitudes: NaN if there is one.
template <typename L, typename Number, int kRows, int kCols>
Number Load(const L& lanes, InputName which, Number (&to)[kRows][kCols], int first, int count) {
  Number sum{};
  UNROLLED for (int i = 0; i < kRows; ++i) {
    Number row_sum{};
    UNROLLED for (int j = 0; j < count; ++j) row_sum +=
        L::Abs(to[i][first + j] = lanes.Read(which, i, j));
    sum += row_sum;
  }
  return sum;
}

template <typename L, typename Number, int kOrder>
void Store(const L& lanes, OutputName which, const Number (&from)[kOrder][kOrder]) {
  UNROLLED for (int i = 0; i < kOrder; ++i) {
    UNROLLED for (int j = 0; j < kOrder; ++j) lanes.Write(which, i * kOrder + j, from[i][j]);
  }
}

// Copies the lower triangle over the upper, and returns the sum of the changes' magnitudes.
template <typename L, typename Number, int kOrder>
Number Mirror(Number (&a)[kOrder][kOrder]) {
  Number asymmetry{};
  UNROLLED for (int i = 1; i < kOrder; ++i) {
    UNROLLED for (int j = 0; j < i; ++j) {
      asymmetry += L::Abs(a[i][j] - a[j][i]);
      a[j][i] = a[i][j];
    }
  }
  return asymmetry;
}

// Whether a product of four such numbers is far from both ends of the range.
template <typename Real>
bool IsOrdinary(Real size) {
  constexpr auto kLimit = static_cast<Real>(sizeof(Real) == 4 ? 0x1p16 : 0x1p100);
  return size < kLimit && size > 1 / kLimit;
}

// Symmetric, that is, to within rounding.
template <typename Real>
bool IsOrdinaryAndSymmetric(Real size, Real asymmetry) {
  return IsOrdinary(size) && asymmetry <= 4 * kEpsilon<Real> * size;
}

}  // namespace lapack_native::fixed_size
