// What the repairs of the tridiagonal and bidiagonal solvers share.
#pragma once

#include <algorithm>
#include <cmath>
#include <string_view>

#include "runtime/activity.h"

namespace lapack_native {

constexpr std::string_view kTridiagonalization = "tridiagonalization";

// Callers' input is finite, so NaN or Infinity here comes from an overflow on the way, as in the
// reduction of a generalized problem. It would steer the solvers out of bounds or into endless
// loops, so the call stops.
template <typename Real>
Real LargestOrStop(const Real* x, int count, std::string_view place = kTridiagonalization) {
  Real largest = 0;
  for (int i = 0; i < count; ++i) {
    if (!std::isfinite(x[i]) && Activity::Current() != nullptr) {
      Activity::Current()->Stop(Status::kBreakdown, place.data(), place.size());
    }
    largest = std::max(largest, std::abs(x[i]));
  }
  return largest;
}

template <typename Real>
Real TridiagonalNormOrStop(int n, const Real* d, const Real* e,
                           std::string_view place = kTridiagonalization) {
  return std::max(LargestOrStop(d, n, place), LargestOrStop(e, n - 1, place));
}

}  // namespace lapack_native
