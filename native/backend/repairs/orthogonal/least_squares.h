// The least-squares drivers scale a tiny or huge problem, but scale only the solution back: the
// residual and the factor are left wrong. A complex element whose modulus overflows makes them
// scale by 0. So they are given a problem that they need not scale.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "backend/repairs/common/extremes.h"

namespace lapack_native {

template <typename T>
struct Rectangle {
  T* data;
  Index rows, cols, stride;

  void Scale(int exponent) const {
    for (Index j = 0; exponent != 0 && j < cols; ++j)
      ScaleByPowerOfTwo(rows, data + j * stride, 1, exponent);
  }

  void ScaleTriangle(bool upper, Index order, int exponent) const {
    for (Index j = 0; exponent != 0 && j < order; ++j)
      ScaleByPowerOfTwo(upper ? j + 1 : order - j, data + j * stride + (upper ? 0 : j), 1,
                        exponent);
  }

  // Divides by as small a power of two as will do, and returns its exponent.
  int BringIntoRange() const {
    using Limits = std::numeric_limits<RealOf<T>>;
    constexpr int kLimit = -Limits::min_exponent - Limits::digits - 2;
    RealOf<T> largest = 0;
    for (Index j = 0; j < cols; ++j)
      largest = std::max(largest, LargestPart(rows, data + j * stride));
    if (largest == 0 || !std::isfinite(largest)) return 0;
    const int excess = std::ilogb(largest) - std::clamp(std::ilogb(largest), -kLimit, kLimit);
    Scale(-excess);
    return excess;
  }
};

// `b` has a row for each equation. `solve` says whether it found a solution. Returns the exponent
// by which the caller is to scale the factor or the singular values of `a`.
template <typename T, typename Solve>
int SolveInRange(const Rectangle<T>& a, const Rectangle<T>& b, Index unknowns, Solve solve) {
  const bool empty = a.rows == 0 || a.cols == 0 || b.cols == 0;
  const int of_a = empty ? 0 : a.BringIntoRange();
  const int of_b = empty ? 0 : b.BringIntoRange();
  const Index solved = solve() ? unknowns : 0;
  Rectangle<T>{b.data, solved, b.cols, b.stride}.Scale(of_b - of_a);
  if (b.rows > solved) Rectangle<T>{b.data + solved, b.rows - solved, b.cols, b.stride}.Scale(of_b);
  return of_a;
}

}  // namespace lapack_native
